package io.gridrdd.internal.partitioning;

/**
 * The settings that decide how many splits a read has.
 *
 * @param splitCount the number of Spark partitions for each server, or {@link #UNSET}
 * @param maxBucketsPerPartition a limit that adds partitions where needed, or {@link #UNSET}
 * @param cores the number of tasks that Spark can run at once
 */
public record SplitOptions(int splitCount, int maxBucketsPerPartition, int cores) {
  public static final int UNSET = 0;

  private static final int DEFAULT_SPLIT_COUNT = 4;

  int splitsPerServer(int servers) {
    return splitCount != UNSET
        ? splitCount
        : Math.max(DEFAULT_SPLIT_COUNT, ceilDiv(cores, servers));
  }

  int fewestSplitsFor(int buckets) {
    return maxBucketsPerPartition == UNSET ? 1 : ceilDiv(buckets, maxBucketsPerPartition);
  }

  static int ceilDiv(int dividend, int divisor) {
    return (int) (((long) dividend + divisor - 1) / divisor);
  }
}
