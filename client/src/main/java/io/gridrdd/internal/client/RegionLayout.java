package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.VersionSet;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of which servers hold each bucket of a region. A replicated region is treated as one
 * bucket, number 0, of which every server has a primary copy.
 *
 * @param servers the servers that answered and that store the region's data
 * @param allServers the addresses of all the servers that answered, whether or not they store it
 * @param createdBuckets the buckets that exist, including those with no reachable copy
 * @param keyClasses the class names of a sample of the keys
 * @param serializedClasses for a write, the user's classes that the region is known to hold
 *     Java-serialized
 * @param isComplete whether every server answered
 * @param setup the region's configuration, combined from all the servers that store it
 */
public record RegionLayout(
    RegionTraits traits,
    List<Server> servers,
    Set<Address> allServers,
    Map<Integer, List<Copy>> copiesByBucket,
    BitSet createdBuckets,
    Set<String> keyClasses,
    Set<String> serializedClasses,
    boolean isComplete,
    RegionSetup setup)
    implements Serializable {
  /**
   * One server's copy of a bucket.
   *
   * @param applied the changes that the copy has, or null if the region numbers no changes
   */
  public record Copy(
      Server server,
      boolean primary,
      int entries,
      long bytes,
      BucketVersions versions,
      @Nullable VersionSet applied) {}

  static void addCopy(
      Map<Integer, List<Copy>> byBucket, Server server, RegionReport.BucketCopy copy) {
    byBucket
        .computeIfAbsent(copy.bucket(), unused -> new ArrayList<>())
        .add(
            new Copy(
                server,
                copy.primary(),
                copy.entries(),
                copy.bytes(),
                copy.versions(),
                copy.applied()));
  }

  public List<Copy> copies(int bucket) {
    return copiesByBucket.getOrDefault(bucket, List.of());
  }

  /** Returns the ids of the members that store the region, which do not depend on addresses. */
  public List<String> members() {
    return servers.stream().map(Server::member).toList();
  }

  /**
   * Returns every member that has a copy of the bucket. A replica that the job has not asked, as it
   * is outside its server group, is reached through one that it has.
   */
  public List<Server> holdersOf(int bucket) {
    List<Server> holders = new ArrayList<>(copies(bucket).stream().map(Copy::server).toList());
    if (!traits.isPartitioned() && isComplete && !holders.isEmpty()) {
      Server via = holders.get(0);
      setup.holders().stream()
          .filter(member -> !members().contains(member))
          .forEach(
              member -> holders.add(new Server(via.address(), via.socketBufferBytes(), member)));
    }
    return holders;
  }

  /** Returns the most bytes that the servers should be sent, or asked for, in one piece. */
  public int transferBytes() {
    return Limits.transferBytes(setup.heapBytes());
  }

  /**
   * Returns the buckets of a table that may have been lost with a server. Geode only counts such
   * buckets, so those that were never created are among them.
   */
  public List<Integer> lostBuckets() {
    return IntStream.range(0, traits.bucketCount()).filter(this::mayBeLost).boxed().toList();
  }

  private boolean mayBeLost(int bucket) {
    return setup.hasLostBuckets() && !createdBuckets.get(bucket);
  }

  /** Returns the bucket's primary copy, or any copy if no primary is known. */
  public Optional<Copy> bestCopy(int bucket) {
    return copies(bucket).stream().max(Comparator.comparing(Copy::primary));
  }

  /**
   * Returns the versions that a later copy of the bucket must continue to prove that it still has
   * the data. Returns null if the bucket has not been created.
   */
  public @Nullable BucketVersions expectedVersions(int bucket) {
    return createdBuckets.get(bucket) || mayBeLost(bucket)
        ? bestCopy(bucket)
            .filter(copy -> copy.entries() > 0)
            .map(Copy::versions)
            .orElse(BucketVersions.NONE)
        : null;
  }

  /** Whether Geode stamps the region's entries with versions. */
  public boolean numbersChanges() {
    return setup.numbersChanges();
  }

  /**
   * Combines the changes that the bucket's copies have. Returns null if the region numbers no
   * changes.
   */
  public @Nullable VersionSet appliedChanges(int bucket, BinaryOperator<VersionSet> ofCopies) {
    return !numbersChanges()
        ? null
        : copies(bucket).stream()
            .map(copy -> Objects.requireNonNullElse(copy.applied(), VersionSet.EMPTY))
            .reduce(ofCopies)
            .orElse(VersionSet.EMPTY);
  }

  /** Returns the servers that hold entries, or all of them if none does. */
  public List<Server> serversWithEntries() {
    List<Server> holders =
        copiesByBucket.values().stream()
            .flatMap(List::stream)
            .filter(copy -> copy.entries() > 0)
            .map(Copy::server)
            .distinct()
            .toList();
    return holders.isEmpty() ? servers : holders;
  }

  public Slice wholeBucket(int bucket) {
    return new Slice(bucket, 0, Slice.HASH_END, expectedVersions(bucket));
  }

  public List<Slice> allBuckets() {
    return IntStream.range(0, traits.bucketCount()).mapToObj(this::wholeBucket).toList();
  }

  /** Returns the copies that still have the data of an earlier copy; all copies if that is null. */
  public List<Copy> copiesContinuing(int bucket, @Nullable BucketVersions earlier) {
    return copies(bucket).stream()
        .filter(copy -> earlier == null || copy.versions().continues(earlier))
        .toList();
  }

  /**
   * Returns true if the data of an earlier copy is gone for good. It is not known to be gone while
   * a server has not answered, or while the bucket exists offline on a disk.
   */
  boolean hasLost(int bucket, @Nullable BucketVersions earlier) {
    return earlier != null
        && isComplete
        && copiesContinuing(bucket, earlier).isEmpty()
        && (!createdBuckets.get(bucket) || !copies(bucket).isEmpty());
  }

  /**
   * Returns the number of entries in the region, including invalidated ones, which have no value.
   */
  public long entries() {
    return copiesByBucket.keySet().stream()
        .flatMap(bucket -> bestCopy(bucket).stream())
        .mapToLong(Copy::entries)
        .sum();
  }

  /** Returns the size of one copy of the region's data, as the servers report it. */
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
