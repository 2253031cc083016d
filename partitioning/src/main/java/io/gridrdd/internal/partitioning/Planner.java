package io.gridrdd.internal.partitioning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Divides a region's buckets into splits, one for each Spark partition. For a partitioned region,
 * every bucket is in exactly one split, no split is empty, and no split spans two servers.
 */
public final class Planner {
  private static final Comparator<PlacedBucket> LARGEST_FIRST =
      Comparator.comparingLong(PlacedBucket::bytes).reversed().thenComparingInt(PlacedBucket::id);

  private static final class Bin {
    final int number;
    final List<PlacedBucket> buckets = new ArrayList<>();
    long bytes;

    Bin(int number) {
      this.number = number;
    }

    void add(PlacedBucket bucket) {
      buckets.add(bucket);
      bytes += bucket.bytes();
    }
  }

  private static final Comparator<Bin> FEWEST_FIRST =
      Comparator.<Bin>comparingInt(bin -> bin.buckets.size()).thenComparingInt(bin -> bin.number);
  private static final Comparator<Bin> LIGHTEST_FIRST =
      Comparator.<Bin>comparingLong(bin -> bin.bytes).thenComparing(FEWEST_FIRST);

  private Planner() {}

  /** Plans the read of some buckets of a partitioned region. */
  public static List<Split> partitioned(
      int servers, List<PlacedBucket> buckets, SplitOptions options) {
    List<List<Split>> byServer = new ArrayList<>();
    for (Bin server : assignToServers(servers, buckets)) {
      byServer.add(split(server, options.splitsPerServer(servers), options));
    }
    // Spark starts tasks in order, so interleave the servers' splits to keep all servers busy.
    List<Split> splits = new ArrayList<>();
    for (int round = 0; !byServer.isEmpty(); round++) {
      int taken = round;
      byServer.removeIf(ofServer -> ofServer.size() <= taken);
      byServer.forEach(ofServer -> splits.add(ofServer.get(taken)));
    }
    return splits;
  }

  /**
   * Plans the read of a replicated region, which is bucket 0 on every server. It is one split
   * unless a split count is set.
   */
  public static List<Split> replicated(int servers, SplitOptions options) {
    int shares =
        options.splitCount() == SplitOptions.UNSET
            ? 1
            : Math.multiplyExact(servers, options.splitCount());
    return IntStream.range(0, shares)
        .mapToObj(share -> new Split(share % servers, List.of(0), share, shares))
        .toList();
  }

  private static List<Bin> assignToServers(int count, List<PlacedBucket> buckets) {
    List<Bin> servers = IntStream.range(0, count).mapToObj(Bin::new).toList();
    buckets.stream()
        .filter(bucket -> bucket.server() != PlacedBucket.NOWHERE)
        .forEach(bucket -> servers.get(bucket.server()).add(bucket));
    Queue<Bin> leastBusy = new PriorityQueue<>(FEWEST_FIRST);
    leastBusy.addAll(servers);
    for (PlacedBucket bucket : buckets) {
      if (bucket.server() == PlacedBucket.NOWHERE) {
        Bin server = leastBusy.remove();
        server.add(bucket);
        leastBusy.add(server);
      }
    }
    return servers;
  }

  /**
   * Divides one server's buckets into splits of similar size. Each bucket, largest first, goes to
   * the smallest split that has room for it.
   */
  private static List<Split> split(Bin server, int wanted, SplitOptions options) {
    int bucketCount = server.buckets.size();
    int count = Math.min(bucketCount, Math.max(wanted, options.fewestSplitsFor(bucketCount)));
    List<Bin> bins = IntStream.range(0, count).mapToObj(Bin::new).toList();
    Queue<Bin> open = new PriorityQueue<>(LIGHTEST_FIRST);
    open.addAll(bins);
    server.buckets.sort(LARGEST_FIRST);
    for (PlacedBucket bucket : server.buckets) {
      Bin bin = open.remove();
      bin.add(bucket);
      if (bin.buckets.size() != options.maxBucketsPerPartition()) {
        open.add(bin);
      }
    }
    return bins.stream()
        .map(
            bin ->
                new Split(
                    server.number,
                    bin.buckets.stream().map(PlacedBucket::id).sorted().toList(),
                    0,
                    1))
        .toList();
  }
}
