package io.gridrdd;

import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.PairFunction;

/**
 * What can be done with the elements of any RDD, given functions that make keys or parameters of
 * them.
 *
 * <p>Saves and deletes run at once, as a Spark job. They are idempotent and not atomic: after a
 * failure some rows may be written. Lookups are lazy and batched, and keep the order and the
 * duplicates of their input.
 *
 * @param <T> the elements
 */
public interface RegionOperations<T> {
  /** Puts the key and value that a function makes of each element. */
  <K, V> SaveResult saveToGemFire(String region, PairFunction<T, K, V> toEntry);

  /** Removes the key that a function makes of each element. The result counts absent keys too. */
  SaveResult deleteFromGemFire(String region, Function<T, ?> toKey);

  /**
   * Pairs each element with the objects that match a condition, in the region that their class
   * names.
   *
   * @param parameters gives an element's value for each {@code ?}
   * @param projections the only fields to fill, or none for all
   * @return each element with its matches, in no set order; the list is empty if there are none
   */
  <R> JavaPairRDD<T, List<R>> zipWithGridSql(
      Class<R> type,
      String condition,
      Function<T, ? extends List<?>> parameters,
      String... projections);

  /** The same, in a named region. */
  <R> JavaPairRDD<T, List<R>> zipWithGridSql(
      String region,
      Class<R> type,
      String condition,
      Function<T, ? extends List<?>> parameters,
      String... projections);

  /**
   * Pairs each element with the value under its key, and drops those with none. A null key has
   * none.
   */
  <R> JavaPairRDD<T, R> joinWithRegion(String region, Class<R> valueClass, Function<T, ?> toKey);

  /** Pairs each element with the value under its key, if there is one. */
  <R> JavaPairRDD<T, Optional<R>> leftJoinWithRegion(
      String region, Class<R> valueClass, Function<T, ?> toKey);

  /** The most elements in one batch of the save, delete or lookup that follows; at least 1. */
  RegionOperations<T> batchSize(int elements);

  /** Reads objects of any stored class, filling the class that was asked for by field names. */
  RegionOperations<T> mapByFieldNames();
}
