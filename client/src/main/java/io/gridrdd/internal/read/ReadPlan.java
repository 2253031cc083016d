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
import io.gridrdd.internal.wire.Wire;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A read that the driver has checked against its region. It is sent to every task.
 *
 * @param keyField a field of the value that is known to equal the entry's key, or null; a condition
 *     on that field can be answered by key lookups
 */
public record ReadPlan(ReadSpec spec, PlannedRegion region, Operand.@Nullable Field keyField)
    implements Serializable {
  private static final Logger LOG = LogManager.getLogger(ReadPlan.class);

  /**
   * The share of a read that one Spark partition performs.
   *
   * @param server the server that the task reads from, for as long as it has the buckets
   * @param keys the only entries to read, or empty to read all the entries of the slices
   */
  public record PlannedSplit(Server server, List<Slice> slices, List<ScanRequest.Key> keys)
      implements Serializable {
    /** Returns a split that reads nothing. */
    public static PlannedSplit empty(PlannedRegion region) {
      return new PlannedSplit(region.layout().servers().get(0), List.of(), List.of());
    }

    @Serial
    private Object writeReplace() {
      ByteSink out = new ByteSink();
      Wire.write(PlannedSplit.class, this, out);
      return new CompactSplit(out.toBytes());
    }
  }

  /** The serialized form of a split. Java serialization of an object for each slice is slow. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record CompactSplit(byte[] bytes) implements Serializable {
    @Serial
    private Object readResolve() {
      return Wire.read(PlannedSplit.class, new ByteSource(bytes));
    }
  }

  /**
   * Finds the region and checks a sample of its entries, so that a missing region or a wrong class
   * fails on the driver before any task starts.
   */
  public static ReadPlan of(ConfiguredGrids grids, ReadSpec spec) {
    return of(grids.open(spec.region(), Access.READ), spec, null);
  }

  /**
   * Plans a read of a region that is already open, and checks a sample of its entries.
   *
   * @param claimedKey a field that the caller believes to equal the key, or null to use a trusted
   *     {@code @GridKey}; either is used only if the sample agrees
   */
  public static ReadPlan of(
      PlannedRegion region, ReadSpec spec, Operand.@Nullable Field claimedKey) {
    if (spec.isProjected() && !spec.projectsOnServers()) {
      LOG.debug(
          "The servers will not run the projection for {}: {} is PdxSerializable, and its fromData"
              + " needs every field.",
          region,
          spec.type().valueClass().getName());
    }
    return new ReadPlan(spec, region, new RegionSampleCheck(spec, region).run(claimedKey));
  }

  /** Divides the read into splits for a Spark application with this many cores. */
  public List<PlannedSplit> splits(int cores) {
    return splits(spec.condition(), region.setting(Setting.MAX_BUCKETS_PER_PARTITION), cores);
  }

  /**
   * Divides a read with the given condition into splits. If the condition fixes the key, only the
   * buckets of those keys are included.
   */
  public List<PlannedSplit> splits(Condition condition, int maxBucketsPerPartition, int cores) {
    return SplitPlanning.of(region, keysFixedBy(condition), maxBucketsPerPartition, cores);
  }

  /** Returns the only keys whose entries can match a condition, or null if any entry may match. */
  public @Nullable List<ScanRequest.Key> keysFixedBy(Condition condition) {
    return new KeyLookupPlanner(keyField, new RegionClient(region, TaskHooks.NONE))
        .keysFor(condition, List.of(List.of()));
  }
}
