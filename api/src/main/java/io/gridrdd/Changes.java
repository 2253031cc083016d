package io.gridrdd;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * What has changed in a region since an earlier run of an incremental job. Get one from {@link
 * GridContext#changes}. A <em>token</em> is a string that records how far a run has read. The job
 * stores it, and passes it to {@link #since} on its next run.
 *
 * <pre>{@code
 * Changes<Long, Order> night = grid.changes("orders", Long.class, Order.class).since(token);
 * export(night.upserts(), night.deletes());
 * token = night.token(); // Store it only after the export has succeeded.
 * }</pre>
 *
 * <p>Each key that changed comes with its latest state, and not with each step on the way. A key
 * that changes while the job runs may be in {@link #upserts}, in {@link #deletes}, in both or in
 * neither, and the next run reports it again.
 *
 * <p>The first call of any method but {@link #since} asks the grid what has changed, and fixes the
 * next token. Once that call has succeeded, all methods of this object use its answer.
 *
 * <p>The region's <em>history is lost</em> if the grid can no longer tell everything that has
 * changed since the token, for example because Geode has collected the tombstones of unread
 * deletes. The first call then throws a {@link HistoryLostException}. If the setting {@code
 * changes.resync} is true, the result is the whole region instead, and {@link #isSnapshot} returns
 * true.
 *
 * @param <K> the class of the keys
 * @param <V> the class of the values; a key that now has a value of another class counts as deleted
 */
public interface Changes<K, V> {
  /**
   * Returns the changes since the run that produced a token. This object is unchanged, and the grid
   * is not contacted.
   *
   * @param token what {@link #token} returned on an earlier run, or null to get all entries, as on
   *     a job's first run
   * @throws GridException if the token is damaged, belongs to another region, or has a format that
   *     this version of GridRDD cannot read
   */
  Changes<K, V> since(@Nullable String token);

  /**
   * Returns the entries that were created or changed since the token, each with its latest value.
   * If {@link #isSnapshot} is true, these are all entries of the region.
   *
   * <p>This call asks the grid what has changed, unless an earlier call on this object has done so.
   * Each Spark action on the RDD then reads the entries from the grid again. If the region's
   * history is lost before an action ends, the action fails with a {@link HistoryLostException} as
   * a cause of Spark's {@code SparkException}.
   *
   * @throws HistoryLostException if the grid can no longer tell all changes since the token, and
   *     the setting {@code changes.resync} is false
   * @throws GridUnreachableException if no server answers
   * @throws GridPermissionException if the grid refuses the login, or the user may not read the
   *     region
   * @throws GridDataException if the whole region is to be read, and it holds only objects of other
   *     classes than {@code V}
   * @throws GridException if the region does not exist, or cannot report its changes, as when its
   *     concurrency checks are off
   */
  JavaPairRDD<K, V> upserts();

  /**
   * Returns the keys whose entries were removed, invalidated or expired since the token. They may
   * include keys that the job never saw. The RDD is empty if {@link #isSnapshot} is true.
   *
   * <p>This call asks the grid what has changed, unless an earlier call on this object has done so.
   * Each Spark action on the RDD then reads the keys from the grid again. If the region's history
   * is lost before an action ends, the action fails with a {@link HistoryLostException} as a cause
   * of Spark's {@code SparkException}.
   *
   * @throws HistoryLostException if the grid can no longer tell all changes since the token, and
   *     the setting {@code changes.resync} is false
   * @throws GridUnreachableException if no server answers
   * @throws GridPermissionException if the grid refuses the login, or the user may not read the
   *     region
   * @throws GridDataException if the whole region is to be read, and it holds only objects of other
   *     classes than {@code V}
   * @throws GridException if the region does not exist, or cannot report its changes, as when its
   *     concurrency checks are off
   */
  JavaRDD<K> deletes();

  /**
   * Returns the token to pass to {@link #since} on the job's next run. Store it only after the job
   * has processed {@link #upserts} and {@link #deletes}, because the next run treats those changes
   * as read. A token holds no key, value or secret.
   *
   * <p>This call asks the grid what has changed, unless an earlier call on this object has done so.
   *
   * @throws HistoryLostException if the grid can no longer tell all changes since the token, and
   *     the setting {@code changes.resync} is false
   * @throws GridUnreachableException if no server answers
   * @throws GridPermissionException if the grid refuses the login, or the user may not read the
   *     region
   * @throws GridDataException if the whole region is to be read, and it holds only objects of other
   *     classes than {@code V}
   * @throws GridException if the region does not exist, or cannot report its changes, as when its
   *     concurrency checks are off
   */
  String token();

  /**
   * Returns whether {@link #upserts} holds the whole region. If it does, the job must replace its
   * copy of the region with those entries, and not merge them into that copy. The result is true if
   * no token was given, or if history was lost and the setting {@code changes.resync} is true.
   *
   * <p>This call asks the grid what has changed, unless an earlier call on this object has done so.
   *
   * @throws HistoryLostException if the grid can no longer tell all changes since the token, and
   *     the setting {@code changes.resync} is false
   * @throws GridUnreachableException if no server answers
   * @throws GridPermissionException if the grid refuses the login, or the user may not read the
   *     region
   * @throws GridDataException if the whole region is to be read, and it holds only objects of other
   *     classes than {@code V}
   * @throws GridException if the region does not exist, or cannot report its changes, as when its
   *     concurrency checks are off
   */
  boolean isSnapshot();
}
