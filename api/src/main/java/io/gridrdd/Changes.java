package io.gridrdd;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * What has changed in a region since a token, for an incremental job.
 *
 * <pre>{@code
 * Changes<Long, Order> night = grid.changes("orders", Long.class, Order.class).since(token);
 * export(night.upserts(), night.deletes());
 * token = night.token(); // Store it only after the export has succeeded.
 * }</pre>
 *
 * <p>Each key that changed comes with its latest state, and not with each step on the way. A key
 * that changes while the job runs may be in either result, in both or in neither, and comes again
 * with the next token.
 *
 * <p>The first call of any method but {@link #since} asks the grid what has changed, and fixes the
 * next token. That call throws a {@link HistoryLostException} if some changes are no longer known,
 * unless the setting {@code changes.resync} is true; a {@link GridUnreachableException} if no
 * server answers; and a {@link GridException} if the region does not exist, or cannot report its
 * changes.
 *
 * @param <K> the class of the keys
 * @param <V> the class of the values; a key that now has a value of another class counts as deleted
 */
public interface Changes<K, V> {
  /**
   * Returns the changes since an earlier {@link #token}. The grid is not contacted.
   *
   * @param token null to get all entries, as on a job's first run
   * @throws GridException if the token is damaged, or is of another region
   */
  Changes<K, V> since(@Nullable String token);

  /**
   * Returns the entries that were created or changed. Each Spark action reads them anew, and fails
   * if history is lost before it ends.
   */
  JavaPairRDD<K, V> upserts();

  /**
   * Returns the keys that were removed, invalidated or expired. It may have keys that the job never
   * saw. Each Spark action reads them anew, and fails if history is lost before it ends.
   */
  JavaRDD<K> deletes();

  /** Returns the text from which the next run continues. It holds no key, value or secret. */
  String token();

  /**
   * Returns whether {@link #upserts} is the whole region, so that it must replace the job's copy
   * and not be merged into it. That is so without a token, and after a resync.
   */
  boolean isSnapshot();
}
