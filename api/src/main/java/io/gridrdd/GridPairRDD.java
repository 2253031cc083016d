package io.gridrdd;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.rdd.ScanRdd;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.PairFunction;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The keys and values of a region: the pair form of {@link GridRDD}. Its conditions can also name
 * {@code key}.
 *
 * @param <K> the keys
 * @param <V> the values
 */
public class GridPairRDD<K, V> extends JavaPairRDD<K, V> implements GridPairOperations<K, V> {
  private static final long serialVersionUID = 1L;

  private final RegionRead read;

  GridPairRDD(RegionRead read) {
    super(
        read.toRdd(ScanRdd.Element.PAIR),
        ScalaBridge.tagOf(requireNonNull(read.spec().type().keyClass())),
        ScalaBridge.tagOf(read.spec().type().valueClass()));
    this.read = read;
  }

  /** See {@link GridRDD#splitCount}. */
  public GridPairRDD<K, V> splitCount(int partitionsPerServer) {
    return new GridPairRDD<>(read.splitCount(partitionsPerServer));
  }

  /** See {@link GridRDD#maxBucketsPerPartition}. */
  public GridPairRDD<K, V> maxBucketsPerPartition(int buckets) {
    return new GridPairRDD<>(read.maxBucketsPerPartition(buckets));
  }

  /** See {@link GridRDD#where}. */
  public GridPairRDD<K, V> where(String condition, @Nullable Object... parameters) {
    return new GridPairRDD<>(read.where(condition, parameters));
  }

  /** See {@link GridRDD#select}. */
  public GridPairRDD<K, V> select(String... fields) {
    return new GridPairRDD<>(read.select(fields));
  }

  /** The same entries, with their keys read as another class. */
  public <L> GridPairRDD<L, V> withKeys(Class<L> keyClass) {
    return new GridPairRDD<>(read.withKeys(keyClass));
  }

  @Override
  public GridPairRDD<K, V> mapByFieldNames() {
    return new GridPairRDD<>(read.with(read.options().mappingByFieldNames()));
  }

  @Override
  public GridPairRDD<K, V> batchSize(int elements) {
    return new GridPairRDD<>(read.with(read.options().withBatchSize(elements)));
  }

  private GridPairOperations<K, V> operations() {
    return new PairOperations<>(this, read.options());
  }

  @Override
  public SaveResult saveToGrid() {

    return operations().saveToGrid();
  }

  @Override
  public SaveResult saveToGemFire(String region) {

    return operations().saveToGemFire(region);
  }

  @Override
  public <A, B> SaveResult saveToGemFire(String region, PairFunction<Tuple2<K, V>, A, B> toEntry) {
    return operations().saveToGemFire(region, toEntry);
  }

  @Override
  public SaveResult deleteFromGemFire(String region) {
    return operations().deleteFromGemFire(region);
  }

  @Override
  public SaveResult deleteFromGemFire(String region, Function<Tuple2<K, V>, ?> toKey) {
    return operations().deleteFromGemFire(region, toKey);
  }

  @Override
  public <R> JavaPairRDD<Tuple2<K, V>, List<R>> zipWithGridSql(
      Class<R> type,
      String condition,
      Function<Tuple2<K, V>, ? extends List<?>> parameters,
      String... projections) {
    return operations().zipWithGridSql(type, condition, parameters, projections);
  }

  @Override
  public <R> JavaPairRDD<Tuple2<K, V>, List<R>> zipWithGridSql(
      String region,
      Class<R> type,
      String condition,
      Function<Tuple2<K, V>, ? extends List<?>> parameters,
      String... projections) {
    return operations().zipWithGridSql(region, type, condition, parameters, projections);
  }

  @Override
  public <R> JavaPairRDD<K, Tuple2<V, R>> joinWithRegion(String region, Class<R> valueClass) {
    return operations().joinWithRegion(region, valueClass);
  }

  @Override
  public <R> JavaPairRDD<Tuple2<K, V>, R> joinWithRegion(
      String region, Class<R> valueClass, Function<Tuple2<K, V>, ?> toKey) {
    return operations().joinWithRegion(region, valueClass, toKey);
  }

  @Override
  public <R> JavaPairRDD<K, Tuple2<V, Optional<R>>> leftJoinWithRegion(
      String region, Class<R> valueClass) {
    return operations().leftJoinWithRegion(region, valueClass);
  }

  @Override
  public <R> JavaPairRDD<Tuple2<K, V>, Optional<R>> leftJoinWithRegion(
      String region, Class<R> valueClass, Function<Tuple2<K, V>, ?> toKey) {
    return operations().leftJoinWithRegion(region, valueClass, toKey);
  }
}
