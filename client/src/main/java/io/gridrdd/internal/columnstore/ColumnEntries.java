package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.read.MultiServerScan;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.write.KeyValue;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads, removes and conditionally replaces the entries of a column table's region by key, from the
 * driver.
 */
final class ColumnEntries {
  private ColumnEntries() {}

  /**
   * Converts a key to the form that a scan request needs. The bucket is parsed from the key,
   * because every key of a column table starts with its bucket's number.
   */
  static ScanRequest.Key lookupOf(int id, String key) {
    return new ScanRequest.Key(
        id, Integer.parseInt(key, 0, key.indexOf('|'), 10), ScalarWriter.toBytes(key));
  }

  /** Returns the values of those keys that exist. */
  static Map<String, byte[]> get(RegionClient region, List<String> keys) {
    Map<String, byte[]> values = new HashMap<>();
    MultiServerScan.forEachPage(
        region,
        new Selection(Condition.always(), new ScanOutput.Rows(false, Projection.WHOLE)),
        IntStream.range(0, keys.size()).mapToObj(id -> lookupOf(id, keys.get(id))).toList(),
        () -> ClassFilter.NONE,
        page -> {
          for (PageRows row = page.rows(); row.advance(); ) {
            values.put(keys.get(row.matches().get(0)), ValueReader.readByteArray(row.value()));
          }
          return true;
        });
    return values;
  }

  /** Returns every key, with the memory that its value takes. No value is read. */
  static Map<String, Long> sizes(RegionClient region) {
    Map<String, Long> sizes = new HashMap<>();
    MultiServerScan.forEachPage(
        region,
        new Selection(Condition.always(), new ScanOutput.Batches(new BatchQuery.Keys())),
        null,
        () -> ClassFilter.NONE,
        page -> {
          for (PageRows row = page.rows(); row.advance(); ) {
            sizes.put(row.value().readString(), row.weight());
          }
          return true;
        });
    return sizes;
  }

  static void remove(PlannedRegion region, Collection<String> keys) {
    try (TaskWriter removals = new TaskWriter(WritePlan.plain(region), TaskHooks.NONE)) {
      keys.forEach(key -> removals.write(new KeyValue(key, null), KeyValue.REMOVER));
      removals.finish();
    }
  }

  /**
   * Performs a compare-and-set on one entry, and returns whether the value was stored. A null
   * {@code expected} means that the entry must be absent. If a reply was lost and the request was
   * sent again, false can also mean that the value was stored and has been replaced since.
   */
  static boolean swap(PlannedRegion region, String key, byte @Nullable [] expected, byte[] value) {
    try (TaskWriter writer = new TaskWriter(WritePlan.upkeep(region), TaskHooks.NONE)) {
      writer.swap(key, expected == null ? null : ScalarWriter.toBytes(expected), value);
      return writer.finish().counts().changed() == 1;
    }
  }
}
