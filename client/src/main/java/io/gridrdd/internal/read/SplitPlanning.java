package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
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
import java.util.function.UnaryOperator;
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

  /**
   * Divides a region into splits with the given options, instead of the options in the region's
   * settings.
   */
  public static List<ReadPlan.PlannedSplit> of(
      PlannedRegion region, @Nullable List<ScanRequest.Key> keys, SplitOptions options) {
    return plan(region, keys, options, bucket -> bucket);
  }

  /**
   * Divides a region by where its buckets are, and not by their sizes. Colocated regions are
   * therefore divided alike. A bucket that does not exist yet is placed by its number alone.
   */
  public static List<ReadPlan.PlannedSplit> byPlacement(PlannedRegion region, int cores) {
    int servers = region.layout().servers().size();
    return plan(
        region,
        null,
        new SplitOptions(
            region.setting(Setting.SPLIT_COUNT),
            region.setting(Setting.MAX_BUCKETS_PER_PARTITION),
            cores),
        bucket ->
            new PlacedBucket(
                bucket.id(),
                bucket.server() == PlacedBucket.NOWHERE ? bucket.id() % servers : bucket.server(),
                0));
  }

  /**
   * Narrows each split to those of the keys that are in its buckets. A split that has none of them
   * keeps its place, and reads nothing.
   *
   * @param keys null to leave the splits as they are
   */
  public static List<ReadPlan.PlannedSplit> narrow(
      List<ReadPlan.PlannedSplit> splits, @Nullable List<ScanRequest.Key> keys) {
    if (keys == null) {
      return splits;
    }
    ListMultimap<Integer, ScanRequest.Key> byBucket =
        Multimaps.index(keys, ScanRequest.Key::bucket);
    return splits.stream()
        .map(
            split ->
                new ReadPlan.PlannedSplit(
                    split.server(),
                    split.slices().stream()
                        .filter(slice -> byBucket.containsKey(slice.bucket()))
                        .toList(),
                    split.slices().stream()
                        .flatMap(slice -> byBucket.get(slice.bucket()).stream())
                        .toList()))
        .toList();
  }

  private static List<ReadPlan.PlannedSplit> plan(
      PlannedRegion region,
      @Nullable List<ScanRequest.Key> keys,
      SplitOptions options,
      UnaryOperator<PlacedBucket> asPlanned) {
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
              .map(asPlanned)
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
