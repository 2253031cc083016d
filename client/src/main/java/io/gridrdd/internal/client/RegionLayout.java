package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Slice;
import java.io.Serial;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a region's buckets were at one time.
 *
 * @param servers those that answered and store the region
 * @param isComplete whether every server answered
 * @param setup of all those servers together
 */
public record RegionLayout(
    RegionTraits traits,
    List<Server> servers,
    Set<Address> allServers,
    Map<Integer, List<Copy>> copiesByBucket,
    BitSet createdBuckets,
    Set<String> keyClasses,
    boolean isComplete,
    RegionSetup setup)
    implements Serializable {
  /** One server's copy of a bucket. */
  public record Copy(
      Server server, boolean primary, int entries, long bytes, BucketVersions versions) {}

  public List<Copy> copies(int bucket) {
    return copiesByBucket.getOrDefault(bucket, List.of());
  }

  /** The ids of the members that store the region, whichever way each is reached. */
  public List<String> members() {
    return servers.stream().map(Server::member).toList();
  }

  /** The primary copy, or failing that any. */
  public Optional<Copy> bestCopy(int bucket) {
    return copies(bucket).stream().max(Comparator.comparing(Copy::primary));
  }

  /** What a later copy of the bucket must continue; null if the bucket does not exist. */
  public @Nullable BucketVersions expectedVersions(int bucket) {
    return createdBuckets.get(bucket)
        ? bestCopy(bucket)
            .filter(copy -> copy.entries() > 0)
            .map(Copy::versions)
            .orElse(BucketVersions.NONE)
        : null;
  }

  public Slice wholeBucket(int bucket) {
    return new Slice(bucket, 0, Slice.HASH_END, expectedVersions(bucket));
  }

  public List<Slice> allBuckets() {
    return IntStream.range(0, traits.bucketCount()).mapToObj(this::wholeBucket).toList();
  }

  /** The copies that still have the data of an earlier one. */
  public List<Copy> copiesContinuing(int bucket, @Nullable BucketVersions earlier) {
    return copies(bucket).stream()
        .filter(copy -> earlier == null || copy.versions().continues(earlier))
        .toList();
  }

  /** Whether the data of an earlier copy is gone for good, rather than out of reach. */
  boolean hasLost(int bucket, @Nullable BucketVersions earlier) {
    return earlier != null
        && isComplete
        && copiesContinuing(bucket, earlier).isEmpty()
        && (!createdBuckets.get(bucket) || !copies(bucket).isEmpty());
  }

  /** Counts invalidated entries too. */
  public long entries() {
    return copiesByBucket.keySet().stream()
        .flatMap(bucket -> bestCopy(bucket).stream())
        .mapToLong(Copy::entries)
        .sum();
  }

  public long bytes() {
    return copiesByBucket.keySet().stream()
        .flatMap(bucket -> bestCopy(bucket).stream())
        .mapToLong(Copy::bytes)
        .sum();
  }

  @Serial
  private Object writeReplace() {
    return CompactRegionLayout.of(this);
  }
}
