package io.gridrdd;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.rdd.ScanRdd;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.PairFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values of a region. It is lazy and immutable: each refinement gives a new RDD, and nothing is
 * read before an action. {@code count()} is answered on the servers.
 *
 * <p>A scan is not a snapshot. An entry that is present throughout appears exactly once.
 *
 * @param <T> the values
 */
public class GridRDD<T> extends JavaRDD<T> implements GridOperations<T> {
  private static final long serialVersionUID = 1L;

  private final RegionRead read;

  GridRDD(RegionRead read) {
    super(read.toRdd(ScanRdd.Element.VALUE), ScalaBridge.tagOf(read.spec().type().valueClass()));
    this.read = read;
  }

  /**
   * Sets the number of Spark partitions for each server; at least 1. A server with fewer buckets
   * gets one for each. A replicated region is one partition unless this is set.
   */
  public GridRDD<T> splitCount(int partitionsPerServer) {
    return new GridRDD<>(read.splitCount(partitionsPerServer));
  }

  /** Adds partitions until none has more than this many buckets; at least 1. */
  public GridRDD<T> maxBucketsPerPartition(int buckets) {
    return new GridRDD<>(read.maxBucketsPerPartition(buckets));
  }

  /**
   * Keeps the entries for which an SQL condition is true, in addition to any earlier one. It runs
   * on the servers.
   *
   * @param condition such as {@code "address.city = ? and quantity between 1 and 9"}
   * @param parameters a value for each {@code ?}; {@code IN ?} takes a collection
   */
  public GridRDD<T> where(String condition, @Nullable Object... parameters) {
    return new GridRDD<>(read.where(condition, parameters));
  }

  /**
   * Reads only these fields, in place of any earlier choice. The others are null, or a primitive's
   * default; conditions still see them all.
   */
  public GridRDD<T> select(String... fields) {
    return new GridRDD<>(read.select(fields));
  }

  /** The same entries with their keys. */
  public <K> GridPairRDD<K, T> withKeys(Class<K> keyClass) {
    return new GridPairRDD<>(read.withKeys(keyClass));
  }

  @Override
  public GridRDD<T> mapByFieldNames() {
    return new GridRDD<>(read.with(read.options().mappingByFieldNames()));
  }

  @Override
  public GridRDD<T> batchSize(int elements) {
    return new GridRDD<>(read.with(read.options().withBatchSize(elements)));
  }

  private GridOperations<T> operations() {
    return new ElementOperations<>(this, read.options(), null);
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
  public <A, B> SaveResult saveToGemFire(String region, PairFunction<T, A, B> toEntry) {
    return operations().saveToGemFire(region, toEntry);
  }

  @Override
  public SaveResult deleteFromGemFire(String region) {
    return operations().deleteFromGemFire(region);
  }

  @Override
  public SaveResult deleteFromGemFire(String region, Function<T, ?> toKey) {
    return operations().deleteFromGemFire(region, toKey);
  }

  @Override
  public <R> JavaPairRDD<T, List<R>> zipWithGridSql(
      Class<R> type,
      String condition,
      Function<T, ? extends List<?>> parameters,
      String... projections) {
    return operations().zipWithGridSql(type, condition, parameters, projections);
  }

  @Override
  public <R> JavaPairRDD<T, List<R>> zipWithGridSql(
      String region,
      Class<R> type,
      String condition,
      Function<T, ? extends List<?>> parameters,
      String... projections) {
    return operations().zipWithGridSql(region, type, condition, parameters, projections);
  }

  @Override
  public <R> JavaPairRDD<T, R> joinWithRegion(String region, Class<R> valueClass) {
    return operations().joinWithRegion(region, valueClass);
  }

  @Override
  public <R> JavaPairRDD<T, R> joinWithRegion(
      String region, Class<R> valueClass, Function<T, ?> toKey) {
    return operations().joinWithRegion(region, valueClass, toKey);
  }

  @Override
  public <R> JavaPairRDD<T, Optional<R>> leftJoinWithRegion(String region, Class<R> valueClass) {
    return operations().leftJoinWithRegion(region, valueClass);
  }

  @Override
  public <R> JavaPairRDD<T, Optional<R>> leftJoinWithRegion(
      String region, Class<R> valueClass, Function<T, ?> toKey) {
    return operations().leftJoinWithRegion(region, valueClass, toKey);
  }
}
