package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionHistory;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Finds the types in a region's values, for schema inference. The servers scan the values and send
 * only a summary of their types. A value that a server cannot read is sent whole.
 *
 * <p>The driver caches each bucket's types, together with the versions that the bucket's copies had
 * just before the scan. A bucket is scanned again only if those versions have changed, so the
 * result always equals that of a scan of the whole region.
 */
public final class RegionTypes {
  private static final Cache<Key, Map<Integer, Remembered>> REMEMBERED =
      CacheBuilder.newBuilder().softValues().expireAfterAccess(Duration.ofHours(1)).build();

  /**
   * The cache key. It includes the user's connection, because a Geode PostProcessor may show
   * different fields to different users.
   */
  private record Key(Object connection, String path) {}

  private record Remembered(Set<CopyHistory> versions, TypeNode types) {}

  private RegionTypes() {}

  /** Returns the types in all of a region's values, in a tree that the caller may change. */
  public static TypeNode of(PlannedRegion region) {
    RegionClient client = new RegionClient(region, TaskHooks.NONE);
    Map<Integer, Remembered> known =
        REMEMBERED
            .asMap()
            .computeIfAbsent(
                new Key(region.grid().connection(), region.path()),
                unused -> new ConcurrentHashMap<>());
    Map<Integer, List<CopyHistory>> versions = versionsOf(client);
    TypeNode[] byBucket = new TypeNode[region.layout().traits().bucketCount()];
    List<Slice> changed = new ArrayList<>();
    for (Slice slice : region.layout().allBuckets()) {
      Remembered earlier = known.get(slice.bucket());
      if (earlier != null
          && earlier
              .versions()
              .equals(Set.copyOf(versions.getOrDefault(slice.bucket(), List.of())))) {
        byBucket[slice.bucket()] = earlier.types();
      } else if (slice.expected() == null) {
        byBucket[slice.bucket()] = new TypeNode();
      } else {
        changed.add(slice);
      }
    }
    BackgroundThreads.forEach(
        MultiServerScan.byServer(client, changed),
        slices -> slices.forEach(slice -> byBucket[slice.bucket()] = read(client, slice)));
    for (Slice slice : changed) {
      List<CopyHistory> copies = versions.get(slice.bucket());
      if (copies != null) {
        known.put(slice.bucket(), new Remembered(Set.copyOf(copies), byBucket[slice.bucket()]));
      }
    }
    TypeNode all = new TypeNode();
    Stream.of(byBucket).forEach(all::merge);
    return all;
  }

  /**
   * Returns the versions of each bucket's copies. Returns an empty map, so that no cached types are
   * used, if a server does not answer or the region's versions do not reflect every change.
   */
  private static Map<Integer, List<CopyHistory>> versionsOf(RegionClient region) {
    try {
      RegionHistory history = RegionHistory.ask(region, region.layout().servers(), List.of());
      return history.refusal().isEmpty() ? history.copiesByBucket() : Map.of();
    } catch (Fault unanswered) {
      // The failure can be ignored: the scan of the buckets has its own retries, and fails over to
      // other copies.
      return Map.of();
    }
  }

  private static TypeNode read(RegionClient region, Slice bucket) {
    TypeNode types = new TypeNode();
    try (PageReader pages =
        new PageReader(region, selecting(Integer.MAX_VALUE), List.of(bucket), List.of(), null)
            .eager()) {
      pages.iterator().forEachRemaining(page -> add(page, types));
    }
    return types;
  }

  /** Returns the types in about this many values, taken evenly from the buckets. */
  public static TypeNode ofSample(PlannedRegion region, int size) {
    long nonEmptyBuckets =
        region.layout().copiesByBucket().values().stream()
            .filter(copies -> copies.get(0).entries() > 0)
            .count();
    TypeNode types = new TypeNode();
    long[] scanned = {0};
    MultiServerScan.forEachPage(
        new RegionClient(region, TaskHooks.NONE),
        selecting((int) Math.max(1, size / Math.max(1, nonEmptyBuckets))),
        null,
        () -> ClassFilter.NONE,
        page -> {
          add(page, types);
          scanned[0] += page.progress().scanned();
          return scanned[0] < size;
        });
    return types;
  }

  private static Selection selecting(int maxPerBucket) {
    return new Selection(Condition.always(), new ScanOutput.InferTypes(maxPerBucket));
  }

  private static void add(Page page, TypeNode types) {
    ValueReader reader = StoredTrees.reader(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      Object value = reader.read(row.value());
      if (row.isUndecided()) {
        types.add(OpaqueValue.fieldsOrSelf(value));
      } else {
        types.merge(new ByteSource((byte[]) requireNonNull(value)));
      }
    }
  }
}
