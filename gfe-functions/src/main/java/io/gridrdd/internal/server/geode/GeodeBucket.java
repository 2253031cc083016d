package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.IndexProbe;
import io.gridrdd.internal.server.VersionStamps;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.BucketVersions;
import java.sql.Timestamp;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.geode.cache.Region;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.internal.cache.BucketRegion;
import org.apache.geode.internal.cache.CachedDeserializable;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.Token;
import org.apache.geode.internal.cache.versions.RegionVersionVector;
import org.apache.geode.internal.cache.versions.VersionSource;
import org.apache.geode.internal.offheap.OffHeapHelper;
import org.apache.geode.internal.security.SecurityService;
import org.jspecify.annotations.Nullable;

/**
 * A bucket or a replica on this server. Scanning it deserializes nothing, does not load overflowed
 * values back into memory, and does not count as an access for eviction or expiry.
 */
final class GeodeBucket implements Bucket<RegionEntry> {
  private static final int SAMPLED_ENTRIES = 32;
  private static final int SAMPLED_BYTES = 1 << 20;

  private final LocalRegion region;
  private final LocalRegion data;
  private final CallingClient client;
  private final SecurityService security;
  private final boolean postProcesses;

  GeodeBucket(LocalRegion region, LocalRegion data, CallingClient client) {
    this.region = region;
    this.data = data;
    this.client = client;
    security = region.getCache().getSecurityService();
    postProcesses = security.needPostProcess();
  }

  @Override
  public boolean isPrimary() {
    return !(data instanceof BucketRegion bucket) || bucket.getBucketAdvisor().isPrimary();
  }

  @Override
  public int size() {
    return Math.max(0, data.getRegionMap().size() - data.getTombstoneCount());
  }

  @Override
  public long bytes() {
    if (data instanceof BucketRegion bucket) {
      return bucket.getTotalBytes();
    }
    // Geode does not track the size of a replica, so it is estimated from a few entries.
    long bytes = 0;
    int sampled = 0;
    for (Iterator<RegionEntry> entries = entries();
        sampled < SAMPLED_ENTRIES && bytes < SAMPLED_BYTES && entries.hasNext(); ) {
      Object held = rawValue(entries.next());
      bytes += held == null ? 0 : stored(held).length;
      sampled += held == null ? 0 : 1;
    }
    return bytes * size() / Math.max(1, sampled);
  }

  @Override
  public BucketVersions versions() {
    RegionVersionVector<?> vector = data.getVersionVector();
    if (vector == null) {
      // A local region has no version vector. It never moves, so this member's id is enough to show
      // that it is the same data.
      return data.getScope().isLocal()
          ? new BucketVersions(Map.of(idOf(data.getMyId()), 1L), BucketVersions.NOBODY)
          : BucketVersions.NONE;
    }
    boolean isOnlyCopy =
        data instanceof BucketRegion bucket
            && bucket.getPartitionedRegion().getRedundantCopies() == 0;
    // A redundant copy may lag behind the primary. Its versions are capped at 1, so that only the
    // set of writers is compared.
    long cap = isOnlyCopy ? Long.MAX_VALUE : 1;
    Map<Long, Long> versions = new HashMap<>();
    vector
        .getMemberToVersion()
        .forEach(
            (writer, holder) -> versions.put(idOf(writer), Math.min(cap, holder.getVersion())));
    versions.put(idOf(vector.getOwnerId()), Math.min(cap, vector.getCurrentVersion()));
    versions.values().removeIf(version -> version <= 0);
    return new BucketVersions(
        versions, isOnlyCopy ? idOf(vector.getOwnerId()) : BucketVersions.NOBODY);
  }

  @Override
  public @Nullable VersionStamps<RegionEntry> stamps() {
    RegionVersionVector<?> vector = data.getVersionVector();
    return vector == null ? null : new GeodeStamps(data, vector, isPrimary());
  }

  private static long idOf(VersionSource<?> writer) {
    long view = writer instanceof InternalDistributedMember member ? member.getVmViewId() : 0;
    return (view << 32) ^ writer.hashCode();
  }

  @Override
  public boolean isStillHosted() {
    // Removing a bucket empties its map, which ends an iteration early without any error.
    boolean hosted =
        !(data instanceof BucketRegion bucket)
            || (bucket.getBucketAdvisor().isHosting() && !bucket.isBucketDestroyed());
    return hosted
        && data.isInitialized()
        && !data.isDestroyed()
        && !region.isDestroyed()
        && !data.getCancelCriterion().isCancelInProgress();
  }

  @Override
  public Iterator<RegionEntry> entries() {
    return EntryMapIterator.of(data, !data.getOffHeap());
  }

  @Override
  public Iterator<RegionEntry> entriesForKeys() {
    return EntryMapIterator.of(data, false);
  }

  @Override
  public void prefetch(List<RegionEntry> entries) {
    if (!data.getOffHeap()) {
      Prefetch.valuesOf(entries.toArray(), entries.size());
    }
  }

  @Override
  public @Nullable RegionEntry entry(Object key) {
    return data.getRegionMap().getEntry(key);
  }

  @Override
  public @Nullable Collection<RegionEntry> candidates(IndexProbe probe) {
    // An index holds values that the PostProcessor has not masked, so using it could reveal them.
    return postProcesses ? null : GeodeIndexes.candidates(data, size(), probe);
  }

  @Override
  public Object key(RegionEntry entry) {
    return entry.getKey();
  }

  @Override
  public void awaitChangeInProgress(RegionEntry entry) {
    synchronized (entry) {
      // Geode holds the entry's monitor while it assigns a write's version and changes the entry,
      // so acquiring the monitor waits for that write.
    }
  }

  @Override
  public boolean isRemoved(RegionEntry entry) {
    return entry.isDestroyedOrRemoved();
  }

  @Override
  public byte @Nullable [] value(RegionEntry entry) {
    Object held = rawValue(entry);
    if (held == null) {
      return null;
    }
    // Geode stores a numeric key unboxed, so asking for it would allocate for every entry.
    return postProcesses ? visible(entry.getKey(), stored(held)) : stored(held);
  }

  @Override
  public byte @Nullable [] byteArray(RegionEntry entry) {
    return !postProcesses && rawValue(entry) instanceof byte[] held
        ? held
        : Bucket.super.byteArray(entry);
  }

  @Override
  public int bytesInMemory(RegionEntry entry) {
    return !entry.isValueNull() && rawValue(entry) instanceof byte[] held ? held.length : 0;
  }

  private @Nullable Object rawValue(@Nullable RegionEntry entry) {
    Object held = entry == null ? null : entry.getValueOffHeapOrDiskWithoutFaultIn(data);
    if (data.getOffHeap()) {
      held = OffHeapHelper.copyAndReleaseIfNeeded(held, data.getCache());
    }
    return held instanceof Token ? null : held;
  }

  static byte[] stored(Object held) {
    return held instanceof CachedDeserializable cached
        ? cached.getSerializedValue()
        : serialize(held);
  }

  @Override
  public byte @Nullable [] storedValue(RegionEntry entry) {
    Object held = rawValue(entry);
    return held == null ? null : stored(held);
  }

  @Override
  public boolean hasValue(RegionEntry entry) {
    return !entry.isInvalidOrRemoved();
  }

  @Override
  public byte[] visible(Object key, byte[] stored) {
    return postProcesses
        ? (byte[]) security.postProcess(client.principal(), region.getFullPath(), key, stored, true)
        : stored;
  }

  /**
   * Changes an entry if it has the expected value. The bytes are checked here first, and then by
   * Geode under the entry's lock.
   *
   * @param isExpected tests the stored value, which is null if the key has none
   */
  boolean compareAndSet(
      ClientOperations changes,
      Object key,
      Predicate<byte @Nullable []> isExpected,
      byte @Nullable [] value) {
    RegionEntry entry = entry(key);
    Object held = rawValue(entry);
    if (!isExpected.test(held == null ? null : stored(held))) {
      return false;
    }
    if (entry == null || held == null) {
      // An invalidated key has no value, but putIfAbsent treats it as present.
      boolean isInvalid = entry != null && entry.isInvalid();
      return value == null
          || (isInvalid
              ? changes.replace(key, Token.INVALID, value)
              : changes.putIfAbsent(key, value));
    }
    if (value == null && entry.isValueNull()) {
      // Load the value into memory first. If Geode had to fetch it from disk for the comparison, it
      // would deserialize it.
      entry.getValue(data);
    }
    Object exact = ExactValue.matching(held);
    return value == null ? changes.remove(key, exact) : changes.replace(key, exact, value);
  }

  Region<?, ?> data() {
    return data;
  }

  /**
   * Returns the stored form of an object. For the common classes our own writer is faster than
   * Geode's, and it keeps a timestamp's nanoseconds.
   */
  static byte[] serialize(Object value) {
    return value instanceof String
            || value instanceof Long
            || value instanceof Integer
            || value instanceof byte[]
            || value instanceof Timestamp
        ? ScalarWriter.toBytes(value)
        : EntryEventImpl.serialize(value);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A bucket that moved away and back is a new copy.
  public boolean equals(@Nullable Object other) {
    return other instanceof GeodeBucket bucket && bucket.data == data;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(data);
  }
}
