package io.gridrdd.internal.wire;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand.Field;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a server sends back for the entries that a scan selects. Whatever the output, an entry that
 * the server cannot evaluate is sent whole and marked as undecided.
 */
public sealed interface ScanOutput extends Serializable {

  /**
   * Sends a row for each entry.
   *
   * @param maxPerBucket for a sample or a limit, how many definite matches are enough from one
   *     bucket
   */
  record Rows(boolean withKeys, Projection projection, int maxPerBucket) implements ScanOutput {
    public Rows(boolean withKeys, Projection projection) {
      this(withKeys, projection, Integer.MAX_VALUE);
    }
  }

  /**
   * Counts the entries. Each type of value gets a row that has just enough bytes to identify its
   * class, and whose weight is the count. The client can then leave out the classes that it does
   * not want.
   */
  record CountByType(boolean withKeys) implements ScanOutput {}

  /**
   * Describes the types of the values, for schema inference. Each page has a row whose value is a
   * byte array that holds the merged {@link TypeNode}.
   */
  record InferTypes(int maxPerBucket) implements ScanOutput {}

  /**
   * Computes partial aggregates. The value of each row is a list of a group's fields followed by
   * its aggregates.
   */
  record PartialAggregate(List<Field> groupBy, List<Aggregate> aggregates) implements ScanOutput {}

  /** A field to sort by. */
  record SortKey(Field field, boolean descending, boolean nullsFirst) implements Serializable {}

  /**
   * Sends the first {@code count} entries in a sort order, from each part of a bucket that a page
   * covers. The rows themselves are not sorted.
   */
  record TopN(Rows rows, List<SortKey> order, int count) implements ScanOutput {}

  /**
   * Removes each selected entry, unless its value has changed since it was selected. The weight of
   * one row is the number removed.
   *
   * @param writer identifies the task, for which the server counts the removals as it does writes
   */
  record Delete(long writer) implements ScanOutput {}

  /**
   * Sends a row with its key for each entry that has changed. If the entry has no value that the
   * scan selects, the row is a {@linkplain PageRows#isDelete delete}.
   *
   * @param windows the changes to read, by bucket
   * @param needsDepartedWriters whether a copy must also have the required changes of members that
   *     have left. A copy that was created after a member left has no record of that member's
   *     changes that had already been overwritten.
   */
  record Changes(
      Projection projection, Map<Integer, ChangeWindow> windows, boolean needsDepartedWriters)
      implements ScanOutput {
    public Changes(Projection projection, Map<Integer, ChangeWindow> windows) {
      this(projection, windows, true);
    }

    public ChangeWindow windowOf(int bucket) {
      ChangeWindow window = windows.get(bucket);
      if (window == null) {
        throw ByteSource.damaged("a bucket has no window of changes");
      }
      return window;
    }

    /**
     * Returns whether the scan can send deletes, which it cannot if every bucket is read as a
     * snapshot.
     */
    public boolean hasDeletes() {
      return windows.values().stream().anyMatch(window -> window.seen() != null);
    }
  }

  /** Runs OQL on each whole bucket instead of scanning it, and sends the results. */
  record Query(OqlRequest oql) implements ScanOutput {}

  /**
   * Reads a column table. The request's keys are those of the batches' heads, and the condition is
   * about the rows in the batches. Each whole batch gets one row, whose value is a {@code
   * BatchResult} and whose weight is the number of rows that the server looked at.
   */
  record Batches(BatchQuery query) implements ScanOutput {}
}
