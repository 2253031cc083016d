package io.gridrdd.internal.read;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Slice;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A read that the driver has checked against its region.
 *
 * @param keyField a field whose value is always the entry's key, if one is known
 */
public record ReadPlan(ReadSpec spec, PlannedRegion region, Operand.@Nullable Field keyField)
    implements Serializable {
  /** One Spark partition. With keys, only those entries are read. */
  public record PlannedSplit(Server server, List<Slice> slices, List<ScanRequest.Key> keys)
      implements Serializable {
    @Serial
    private Object writeReplace() {
      ByteSink out = new ByteSink();
      out.writeList(slices, slice -> slice.write(out));
      return new CompactSplit(server, out.toBytes(), keys);
    }
  }

  /** Packed for the same reason as a layout is. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record CompactSplit(Server server, byte[] slices, List<ScanRequest.Key> keys)
      implements Serializable {
    @Serial
    private Object readResolve() {
      ByteSource in = new ByteSource(slices);
      return new PlannedSplit(server, in.readList(() -> Slice.read(in)), keys);
    }
  }

  /** Connects, and fails here on all that can be known to be wrong before tasks start. */
  public static ReadPlan of(ConfiguredGrids grids, ReadSpec spec) {
    return of(grids.open(spec.region(), Access.READ), spec, null);
  }

  /** The same, for a caller that may name the key field itself. */
  public static ReadPlan of(
      PlannedRegion region, ReadSpec spec, Operand.@Nullable Field claimedKey) {
    return new ReadPlan(spec, region, new RegionSampleCheck(spec, region).run(claimedKey));
  }

  /** Splits the read for a Spark application with this many cores. */
  public List<PlannedSplit> splits(int cores) {
    return splits(spec.condition(), region.setting(Setting.MAX_BUCKETS_PER_PARTITION), cores);
  }

  /** With a condition that fixes the key, only its buckets are read. */
  public List<PlannedSplit> splits(Condition condition, int maxBucketsPerPartition, int cores) {
    return SplitPlanning.of(region, keysFixedBy(condition), maxBucketsPerPartition, cores);
  }

  /** The only keys whose entries can match a condition, or null if any entry may. */
  public @Nullable List<ScanRequest.Key> keysFixedBy(Condition condition) {
    return new KeyLookupPlanner(keyField, new RegionClient(region, TaskHooks.NONE))
        .keysFor(condition, List.of(List.of()));
  }
}
