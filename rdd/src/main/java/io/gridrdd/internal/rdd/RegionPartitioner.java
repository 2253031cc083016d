package io.gridrdd.internal.rdd;

import io.gridrdd.GridPermissionException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Slice;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A Spark partitioner that assigns each key to the partition that holds the key's Geode bucket. All
 * buckets of one partition were on the same server when the partitioner was created.
 *
 * <p>Two partitioners are equal if they assign every key to the same partition. The partitioners of
 * colocated regions are therefore equal, which lets Spark join those regions without a shuffle.
 */
public final class RegionPartitioner extends Partitioner {
  private static final long serialVersionUID = 1L;

  private final RegionTraits traits;
  private final int[] partitionByBucket;
  private final int partitions;

  RegionPartitioner(PlannedRegion region, List<ReadPlan.PlannedSplit> splits) {
    traits = region.layout().traits();
    if (traits.routing() != RegionTraits.Routing.HASH) {
      throw RddErrors.noPartitioner(region, traits);
    }
    partitions = splits.size();
    partitionByBucket = new int[traits.bucketCount()];
    for (int partition = 0; partition < partitions; partition++) {
      for (Slice slice : splits.get(partition).slices()) {
        partitionByBucket[slice.bucket()] = partition;
      }
    }
  }

  /**
   * Creates a partitioner for a region, after asking the servers where its buckets are now. The
   * user needs permission either to read or to write the region.
   */
  public static RegionPartitioner of(SparkContext spark, ConfiguredGrids grids, String name) {
    PlannedRegion region;
    try {
      region = grids.open(name, Access.READ);
    } catch (GridPermissionException mayOnlyWrite) {
      region = grids.open(name, Access.WRITE);
    }
    return new RegionPartitioner(
        region, SplitPlanning.byPlacement(region, spark.defaultParallelism()));
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(@Nullable Object key) {
    if (key instanceof Enum<?> || (key != null && key.getClass().isArray())) {
      throw RddErrors.unstableHashCode(key);
    }
    return key == null ? 0 : partitionByBucket[traits.bucketByHash(key)];
  }

  /**
   * Throws if a task has read a key that this partitioner assigns to another partition. Spark
   * trusts the partitioner, so a join would silently miss that key.
   *
   * @param partition the index of the partition that read the key
   */
  void checkPlace(@Nullable Object key, int partition, PlannedRegion region) {
    if (getPartition(key) != partition) {
      throw RddErrors.misplacedKey(region, key);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RegionPartitioner that
        && Arrays.equals(partitionByBucket, that.partitionByBucket);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(partitionByBucket);
  }
}
