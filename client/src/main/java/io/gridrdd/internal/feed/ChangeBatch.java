package io.gridrdd.internal.feed;

import com.google.common.collect.Maps;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.Slice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The plan for reading the changes between two {@link FeedPosition}s, divided into tasks.
 *
 * @param isResync whether the batch holds the whole region, and so replaces everything that the
 *     reader has received before
 */
public record ChangeBatch(PlannedRegion region, List<Part> parts, boolean isResync) {
  /**
   * A batch with fewer changes than this gets at most one task for each server, unless the settings
   * say how to split it. With so few changes, a task spends its time walking the buckets' keys
   * rather than sending rows.
   */
  private static final int FEW_CHANGES = 50_000;

  /**
   * The work of one task.
   *
   * @param windows the changes to read, by bucket
   * @param isFirst whether this is the batch's first part, which is the only part that reports a
   *     resync to the sink
   */
  public record Part(
      ReadPlan.PlannedSplit split, Map<Integer, ChangeWindow> windows, boolean isFirst)
      implements Serializable {}

  /**
   * The changes to read from one bucket, limited to the keys whose hash is at least {@code
   * fromHash} and below {@code toHash}.
   */
  record Range(int bucket, long fromHash, long toHash, ChangeWindow window) {}

  static ChangeBatch of(PlannedRegion region, List<Range> ranges, boolean isResync, int cores) {
    Map<Integer, Range> byBucket = Maps.uniqueIndex(ranges, Range::bucket);
    boolean isSmall =
        region.setting(Setting.SPLIT_COUNT) == 0
            && region.setting(Setting.MAX_BUCKETS_PER_PARTITION) == 0
            && ranges.stream().mapToLong(range -> range.window().required().size()).sum()
                < FEW_CHANGES;
    List<Part> parts = new ArrayList<>();
    for (ReadPlan.PlannedSplit split :
        isSmall
            ? oneForEachServer(region.layout())
            : SplitPlanning.of(
                region, null, region.setting(Setting.MAX_BUCKETS_PER_PARTITION), cores)) {
      List<Slice> slices = new ArrayList<>();
      Map<Integer, ChangeWindow> windows = new HashMap<>();
      for (Slice slice : split.slices()) {
        Range range = byBucket.get(slice.bucket());
        if (range != null
            && range.fromHash() < slice.toHash()
            && slice.fromHash() < range.toHash()) {
          // Null expected versions would let a server answer that the bucket has not been created
          // yet. A bucket with changes must have existed, so null is replaced with NONE.
          slices.add(
              new Slice(
                  slice.bucket(),
                  Math.max(slice.fromHash(), range.fromHash()),
                  Math.min(slice.toHash(), range.toHash()),
                  Objects.requireNonNullElse(slice.expected(), BucketVersions.NONE)));
          windows.put(slice.bucket(), range.window());
        }
      }
      if (!slices.isEmpty()) {
        parts.add(
            new Part(
                new ReadPlan.PlannedSplit(split.server(), slices, List.of()),
                windows,
                parts.isEmpty()));
      }
    }
    if (isResync && parts.isEmpty()) {
      // Some task must tell the sink that the region is empty.
      parts.add(
          new Part(
              new ReadPlan.PlannedSplit(region.layout().servers().get(0), List.of(), List.of()),
              Map.of(),
              true));
    }
    return new ChangeBatch(region, parts, isResync);
  }

  private static List<ReadPlan.PlannedSplit> oneForEachServer(RegionLayout layout) {
    return layout.allBuckets().stream()
        .collect(
            Collectors.groupingBy(
                slice ->
                    layout
                        .bestCopy(slice.bucket())
                        .map(RegionLayout.Copy::server)
                        .orElse(layout.servers().get(0))))
        .entrySet()
        .stream()
        .map(held -> new ReadPlan.PlannedSplit(held.getKey(), held.getValue(), List.of()))
        .toList();
  }
}
