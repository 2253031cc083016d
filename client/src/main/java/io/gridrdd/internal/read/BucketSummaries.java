package io.gridrdd.internal.read;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionHistory;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;

/**
 * Summarizes each bucket of a region on the driver, and remembers the summary with the versions
 * that the bucket's copies had just before its scan. A bucket is scanned again only if those have
 * changed, so the result always equals that of a scan of the whole region.
 */
final class BucketSummaries<T> {
  /** The user's connection is part of it, as a PostProcessor may show users different values. */
  private record Key(Object connection, String path, ScanOutput output) {}

  private record Remembered<T>(Set<CopyHistory> versions, T summary) {}

  private final Cache<Key, Map<Integer, Remembered<T>>> remembered =
      CacheBuilder.newBuilder().softValues().expireAfterAccess(Duration.ofHours(1)).build();

  /**
   * Returns the summary of each bucket that exists.
   *
   * @param summarize makes one of a bucket's number and the pages that the output gives for it
   */
  Map<Integer, T> of(
      PlannedRegion region, ScanOutput output, BiFunction<Integer, Iterator<Page>, T> summarize) {
    RegionClient client = new RegionClient(region, TaskHooks.NONE);
    Map<Integer, Remembered<T>> known =
        remembered
            .asMap()
            .computeIfAbsent(
                new Key(region.grid().connection(), region.path(), output),
                unused -> new ConcurrentHashMap<>());
    Map<Integer, List<CopyHistory>> versions = versionsOf(client);
    Map<Integer, T> summaries = new ConcurrentSkipListMap<>();
    List<Slice> changed = new ArrayList<>();
    for (Slice slice : region.layout().allBuckets()) {
      Remembered<T> earlier = known.get(slice.bucket());
      if (earlier != null
          && earlier
              .versions()
              .equals(Set.copyOf(versions.getOrDefault(slice.bucket(), List.of())))) {
        summaries.put(slice.bucket(), earlier.summary());
      } else if (slice.expected() != null) {
        changed.add(slice);
      }
    }
    Selection all = new Selection(Condition.always(), output);
    BackgroundThreads.forEach(
        MultiServerScan.byServer(client, changed),
        slices -> {
          for (Slice slice : slices) {
            try (PageReader pages =
                new PageReader(client, all, List.of(slice), List.of(), null).eager()) {
              T summary = summarize.apply(slice.bucket(), pages.iterator());
              summaries.put(slice.bucket(), summary);
              List<CopyHistory> copies = versions.get(slice.bucket());
              if (copies != null) {
                known.put(slice.bucket(), new Remembered<>(Set.copyOf(copies), summary));
              }
            }
          }
        });
    return summaries;
  }

  /**
   * Returns the versions of each bucket's copies. Returns an empty map, so that nothing remembered
   * is used, if a server does not answer or the region's versions do not reflect every change.
   */
  private static Map<Integer, List<CopyHistory>> versionsOf(RegionClient region) {
    try {
      RegionHistory history = RegionHistory.ask(region, region.layout().servers(), List.of());
      return history.refusal().isEmpty() ? history.copiesByBucket() : Map.of();
    } catch (Fault unanswered) {
      // The scan of the buckets has its own retries, and fails over to other copies.
      return Map.of();
    }
  }
}
