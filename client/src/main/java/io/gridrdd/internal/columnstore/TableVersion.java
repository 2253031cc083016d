package io.gridrdd.internal.columnstore;

import java.util.List;
import java.util.Map;

/**
 * A snapshot of a column table: the batches that hold its rows at one moment. The entries of those
 * batches are never modified.
 *
 * @param magnitudes the <em>magnitude</em> of each field that is stored as longs, which is an upper
 *     bound on the absolute value of those longs. A query uses it to prove that arithmetic on the
 *     servers cannot overflow.
 * @param lastRemoval the id of the last write that deleted, updated or overwrote rows, or 0
 * @param isLost whether the region has lost an earlier manifest, so that rows may be missing
 */
public record TableVersion(
    List<ListedBatch> batches, Map<String, Long> magnitudes, long lastRemoval, boolean isLost) {
  static TableVersion empty(boolean isLost) {
    return new TableVersion(List.of(), Map.of(), 0, isLost);
  }

  public long rows() {
    return batches.stream().mapToLong(ListedBatch::liveRows).sum();
  }

  /** Returns the size of the rows before encoding. */
  public long bytes() {
    return batches.stream().mapToLong(ListedBatch::liveBytes).sum();
  }

  public long magnitudeOf(String field) {
    return magnitudes.getOrDefault(field, 0L);
  }
}
