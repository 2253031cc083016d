package io.gridrdd;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.Optional;
import scala.Tuple2;

/**
 * Saves, deletes and lookups for keys and values.
 *
 * @param <K> the keys
 * @param <V> the values
 */
public interface GridPairOperations<K, V> extends RegionOperations<Tuple2<K, V>> {
  /** Puts each pair in the region that its value's class names. */
  SaveResult saveToGrid();

  /** Puts each pair in a region. */
  SaveResult saveToGemFire(String region);

  /** Removes each pair's key. The result counts absent keys too. */
  SaveResult deleteFromGemFire(String region);

  /** Like Spark's {@code join}, with a region and without a shuffle. */
  <R> JavaPairRDD<K, Tuple2<V, R>> joinWithRegion(String region, Class<R> valueClass);

  /** Like Spark's {@code leftOuterJoin}, with a region and without a shuffle. */
  <R> JavaPairRDD<K, Tuple2<V, Optional<R>>> leftJoinWithRegion(String region, Class<R> valueClass);

  @Override
  GridPairOperations<K, V> batchSize(int elements);

  @Override
  GridPairOperations<K, V> mapByFieldNames();
}
