package io.gridrdd.internal.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.wire.Slice;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one task did to one region. The driver adds the receipts up.
 *
 * @param conflicts how many entries were left because another writer had changed them
 * @param conflictKeys some of their keys
 * @param skippedKeys some of the keys that were skipped because they exist
 * @param buckets each bucket that was written, with its versions after the task's first write to it
 * @param keys see {@link TaskWriter#listingKeys}
 * @param deferred batches that the driver is to send when all tasks have ended
 */
public record WriteReceipt(
    String region,
    WriteCounts counts,
    long conflicts,
    List<String> conflictKeys,
    List<String> skippedKeys,
    List<Rejection> rejections,
    List<Slice> buckets,
    List<String> keys,
    List<byte[]> deferred)
    implements Serializable {

  /** A row that was set aside. It has no key if that was null, or could not be computed. */
  public record Rejection(@Nullable String key, String row, String reason)
      implements Serializable {}

  /**
   * Throws unless every bucket that the tasks wrote to still has both those writes and the data
   * that it had when the job was planned.
   */
  public static void confirm(PlannedRegion region, List<WriteReceipt> receipts) {
    Set<Slice> written =
        receipts.stream()
            .flatMap(receipt -> receipt.buckets().stream())
            .collect(Collectors.toCollection(HashSet::new));
    written.addAll(
        written.stream()
            .map(Slice::bucket)
            .distinct()
            .map(region.layout()::wholeBucket)
            .filter(slice -> slice.expected() != null)
            .toList());
    if (!written.isEmpty()) {
      new RegionClient(region, TaskHooks.NONE).confirmNotLost(written);
    }
  }

  /** Returns this receipt with more batches for the driver. */
  public WriteReceipt deferring(List<byte[]> batches) {
    return new WriteReceipt(
        region,
        counts,
        conflicts,
        conflictKeys,
        skippedKeys,
        rejections,
        buckets,
        keys,
        Stream.concat(deferred.stream(), batches.stream()).toList());
  }

  /** Returns this receipt for entries that stand for rows which are counted elsewhere. */
  public WriteReceipt uncounted() {
    return new WriteReceipt(
        region, WriteCounts.NONE, 0, List.of(), List.of(), rejections, buckets, keys, deferred);
  }
}
