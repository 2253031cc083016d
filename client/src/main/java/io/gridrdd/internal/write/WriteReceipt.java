package io.gridrdd.internal.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.Slice;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one task wrote to one region. The driver adds the receipts up, and uses them to confirm that
 * no written bucket was lost while the job ran.
 *
 * @param buckets each bucket that was written, with its versions after the task's first write to it
 */
public record WriteReceipt(String region, long rows, long bytes, List<Slice> buckets)
    implements Serializable {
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

  public static WriteReceipt of(byte[] stored) {
    ByteSource in = new ByteSource(stored);
    return new WriteReceipt(
        in.readString(), in.readLong(), in.readLong(), in.readList(() -> Slice.read(in)));
  }

  public byte[] toBytes() {
    ByteSink out = new ByteSink();
    out.writeString(region);
    out.writeLong(rows);
    out.writeLong(bytes);
    out.writeList(buckets, slice -> slice.write(out));
    return out.toBytes();
  }
}
