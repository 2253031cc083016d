package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.IndexProbe;
import io.gridrdd.internal.stored.PlainValues;
import io.gridrdd.internal.wire.Lineage;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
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

/** A local bucket or replica, read without deserializing, faulting in or touching its entries. */
final class GeodeBucket implements Bucket<RegionEntry> {
  private final LocalRegion region;
  private final LocalRegion data;
  private final SecurityService security;
  private final boolean postProcesses;

  GeodeBucket(LocalRegion region, LocalRegion data, SecurityService security) {
    this.region = region;
    this.data = data;
    this.security = security;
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
    return data instanceof BucketRegion bucket ? bucket.getTotalBytes() : 0;
  }

  @Override
  public Lineage lineage() {
    RegionVersionVector<?> vector = data.getVersionVector();
    if (vector == null) {
      return Lineage.NONE;
    }
    // A second copy may lag behind the first, so there only the writers are compared.
    long cap =
        data instanceof BucketRegion bucket
                && bucket.getPartitionedRegion().getRedundantCopies() == 0
            ? Long.MAX_VALUE
            : 1;
    Map<Long, Long> versions = new HashMap<>();
    vector
        .getMemberToVersion()
        .forEach(
            (writer, holder) -> versions.put(idOf(writer), Math.min(cap, holder.getVersion())));
    versions.put(idOf(vector.getOwnerId()), Math.min(cap, vector.getCurrentVersion()));
    versions.values().removeIf(version -> version <= 0);
    return new Lineage(versions);
  }

  private static long idOf(VersionSource<?> writer) {
    long view = writer instanceof InternalDistributedMember member ? member.getVmViewId() : 0;
    return (view << 32) ^ writer.hashCode();
  }

  @Override
  public boolean isStillHosted() {
    // Removing a bucket empties its map, which ends a walk over it early and without an error.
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
    return data.getRegionMap().regionEntries().iterator();
  }

  @Override
  public @Nullable RegionEntry entry(Object key) {
    return data.getRegionMap().getEntry(key);
  }

  @Override
  public @Nullable Collection<RegionEntry> candidates(IndexProbe probe) {
    // An index holds the values from before the post-processor, so its answers would reveal them.
    return postProcesses ? null : GeodeIndexes.candidates(data, size(), probe);
  }

  @Override
  public Object key(RegionEntry entry) {
    return entry.getKey();
  }

  @Override
  public byte @Nullable [] value(RegionEntry entry) {
    Object held =
        OffHeapHelper.copyAndReleaseIfNeeded(
            entry.getValueOffHeapOrDiskWithoutFaultIn(data), data.getCache());
    if (held == null || held instanceof Token) {
      return null;
    }
    byte[] stored =
        held instanceof CachedDeserializable cached ? cached.getSerializedValue() : serialize(held);
    return postProcesses
        ? (byte[]) security.postProcess(region.getFullPath(), entry.getKey(), stored, true)
        : stored;
  }

  static byte[] serialize(Object value) {
    return value instanceof String
            || value instanceof Long
            || value instanceof Integer
            || value instanceof byte[]
        ? PlainValues.toBytes(value)
        : EntryEventImpl.serialize(value);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A bucket that left and came back is another copy.
  public boolean equals(@Nullable Object other) {
    return other instanceof GeodeBucket bucket && bucket.data == data;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(data);
  }
}
