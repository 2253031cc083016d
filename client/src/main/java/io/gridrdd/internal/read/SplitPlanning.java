package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.partitioning.PlacedBucket;
import io.gridrdd.internal.partitioning.Planner;
import io.gridrdd.internal.partitioning.Split;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Slice;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adapts the {@link Planner}, which works on plain numbers, to regions: it describes a layout to
 * the planner, and turns the planner's answer into servers, slices and keys.
 */
public final class SplitPlanning {
  private SplitPlanning() {}

  /**
   * Divides a region into splits.
   *
   * @param keys the keys whose buckets are to be read, or null to read every bucket
   */
  public static List<ReadPlan.PlannedSplit> of(
      PlannedRegion region,
      @Nullable List<ScanRequest.Key> keys,
      int maxBucketsPerPartition,
      int cores) {
    return of(
        region,
        keys,
        new SplitOptions(region.setting(Setting.SPLIT_COUNT), maxBucketsPerPartition, cores));
  }

  /** Divides a region into splits, whatever its settings say about their number. */
  public static List<ReadPlan.PlannedSplit> of(
      PlannedRegion region, @Nullable List<ScanRequest.Key> keys, SplitOptions options) {
    RegionLayout layout = region.layout();
    List<Server> servers = layout.servers();
    Map<Integer, List<ScanRequest.Key>> keysByBucket =
        keys == null
            ? Map.of()
            : keys.stream().collect(Collectors.groupingBy(ScanRequest.Key::bucket));
    List<Split> splits;
    if (layout.traits().isPartitioned() || keys != null) {
      Map<Server, Integer> positions =
          IntStream.range(0, servers.size())
              .boxed()
              .collect(Collectors.toMap(servers::get, position -> position));
      List<PlacedBucket> buckets =
          IntStream.range(0, layout.traits().bucketCount())
              .filter(id -> keys == null || keysByBucket.containsKey(id))
              .mapToObj(
                  id ->
                      layout
                          .bestCopy(id)
                          .map(
                              copy ->
                                  new PlacedBucket(
                                      id,
                                      requireNonNull(positions.get(copy.server())),
                                      copy.bytes()))
                          .orElse(new PlacedBucket(id, PlacedBucket.NOWHERE, 0)))
              .toList();
      splits = Planner.partitioned(servers.size(), buckets, options);
    } else {
      splits = Planner.replicated(servers.size(), options);
    }
    return splits.stream()
        .map(
            split ->
                new ReadPlan.PlannedSplit(
                    servers.get(split.server()),
                    split.buckets().stream()
                        .map(
                            id ->
                                new Slice(
                                    id,
                                    Slice.HASH_END * split.share() / split.shares(),
                                    Slice.HASH_END * (split.share() + 1) / split.shares(),
                                    layout.expectedVersions(id)))
                        .toList(),
                    split.buckets().stream()
                        .flatMap(id -> keysByBucket.getOrDefault(id, List.of()).stream())
                        .toList()))
        .toList();
  }
}
