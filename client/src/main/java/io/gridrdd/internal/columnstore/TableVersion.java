package io.gridrdd.internal.columnstore;

import java.util.List;
import java.util.Map;

/**
 * A column table's rows at one moment. No entry that it names ever changes.
 *
 * @param magnitudes for each field that is held as longs, a number that no value's distance from
 *     zero exceeds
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
