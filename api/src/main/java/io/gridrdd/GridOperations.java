package io.gridrdd;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.Optional;

/**
 * Saves, deletes and lookups for the elements of an RDD. Where no function is given, an element's
 * key is its {@code @GridKey}; to delete or join, an element without one is itself the key.
 *
 * @param <T> the elements
 */
public interface GridOperations<T> extends RegionOperations<T> {
  /** Puts each element in the region that its class names. */
  SaveResult saveToGrid();

  /** Puts each element in a region. */
  SaveResult saveToGemFire(String region);

  /** Removes each element's key. The result counts absent keys too. */
  SaveResult deleteFromGemFire(String region);

  /** Pairs each element with the value under its key, and drops those with none. */
  <R> JavaPairRDD<T, R> joinWithRegion(String region, Class<R> valueClass);

  /** Pairs each element with the value under its key, if there is one. */
  <R> JavaPairRDD<T, Optional<R>> leftJoinWithRegion(String region, Class<R> valueClass);

  @Override
  GridOperations<T> batchSize(int elements);

  @Override
  GridOperations<T> mapByFieldNames();
}
