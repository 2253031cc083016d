package io.gridrdd;

import io.gridrdd.internal.client.Grids;
import io.gridrdd.internal.mapping.Identity;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.settings.Settings;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The context that talks to real grids. */
final class SparkGridContext implements GridContext {
  private final SparkContext spark;
  private final CallOptions options;

  private SparkGridContext(SparkContext spark, CallOptions options) {
    this.spark = spark;
    this.options = options;
  }

  static GridContext of(JavaSparkContext spark) {
    return of(
        spark.sc(),
        Arrays.stream(spark.getConf().getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2)));
  }

  static GridContext of(SparkSession spark) {
    return of(spark.sparkContext(), ScalaBridge.toJava(spark.conf().getAll()));
  }

  private static GridContext of(SparkContext spark, Map<String, String> configuration) {
    return new SparkGridContext(
        spark, new CallOptions(new Grids(Settings.of(configuration), null), false));
  }

  @Override
  public <T> GridRDD<T> gridRdd(Class<T> type) {
    return gridRdd(Identity.of(type).region(), type);
  }

  @Override
  public <T> GridRDD<T> gridRdd(String region, Class<T> type) {
    return new GridRDD<>(new Source(spark, options, ReadSpec.of(region, type)));
  }

  @Override
  public <T> GridRDD<T> gridSql(Class<T> type, String condition, @Nullable Object... parameters) {
    return gridRdd(type).where(condition, parameters);
  }

  @Override
  public <K, V> GridPairRDD<K, V> gemfireRegion(
      String region, Class<K> keyClass, Class<V> valueClass) {
    return gridRdd(region, valueClass).withKeys(keyClass);
  }

  @Override
  public <T> GridOperations<T> from(JavaRDD<T> elements) {
    return new ElementOperations<>(elements, options, null);
  }

  @Override
  public <T> GridOperations<T> from(JavaRDD<T> elements, Class<T> type) {
    return new ElementOperations<>(elements, options, type);
  }

  @Override
  public <K, V> GridPairOperations<K, V> from(JavaPairRDD<K, V> pairs) {
    return new PairOperations<>(pairs, options);
  }

  @Override
  public GridContext on(String gridId) {
    return new SparkGridContext(spark, new CallOptions(options.grids().on(gridId), false));
  }

  @Override
  public GridContext with(String name, String value) {
    return new SparkGridContext(spark, new CallOptions(options.grids().with(name, value), false));
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    return "GridContext" + options.grids().settings().grids();
  }
}
