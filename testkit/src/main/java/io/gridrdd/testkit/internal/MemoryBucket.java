package io.gridrdd.testkit.internal;

import com.google.common.collect.Maps;
import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.IndexProbe;
import io.gridrdd.internal.server.VersionStamps;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.VersionSet;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A bucket whose entries are identified by their keys. */
final class MemoryBucket implements Bucket<Object>, VersionStamps<Object> {
  private final Map<Object, byte[]> values = new ConcurrentHashMap<>();
  private final int id = ThreadLocalRandom.current().nextInt();
  private final long writer = FeedTraits.writerId(ThreadLocalRandom.current().nextLong(), true);

  /** The version of each key's last change. A key that has no value is a tombstone. */
  private final Map<Object, Long> versions = new ConcurrentHashMap<>();

  /** The keys whose only change so far created them. */
  private final Set<Object> unchanged = ConcurrentHashMap.newKeySet();

  private long lastVersion;
  private long collectedVersion;
  private final Map<Object, Instant> expiryTimes = new HashMap<>();

  /** Stores a value, which lives forever if {@code secondsToLive} is 0. Null removes the entry. */
  synchronized void set(Object key, byte @Nullable [] value, int secondsToLive) {
    values.compute(key, (unused, old) -> value);
    if (versions.put(key, ++lastVersion) == null) {
      unchanged.add(key);
    } else {
      unchanged.remove(key);
    }
    expiryTimes.compute(
        key, (unused, old) -> secondsToLive == 0 ? null : Instant.now().plusSeconds(secondsToLive));
  }

  synchronized void collectTombstones() {
    Map<Object, Long> tombstones = Maps.filterKeys(versions, key -> !values.containsKey(key));
    collectedVersion = tombstones.values().stream().reduce(collectedVersion, Math::max);
    versions.keySet().retainAll(values.keySet());
    unchanged.retainAll(values.keySet());
  }

  @Override
  public VersionStamps<Object> stamps() {
    return this;
  }

  @Override
  public synchronized CopyHistory history() {
    return new CopyHistory(id, true, writer, applied(), collected(), versions.size(), 0);
  }

  @Override
  public long ownWriter() {
    return writer;
  }

  @Override
  public synchronized VersionSet applied() {
    return VersionSet.upTo(writer, lastVersion);
  }

  @Override
  public synchronized VersionSet collected() {
    return VersionSet.upTo(writer, collectedVersion);
  }

  @Override
  public synchronized @Nullable Stamp stampOf(Object key) {
    Long version = versions.get(key);
    return version == null ? null : new Stamp(writer, version, unchanged.contains(key));
  }

  @Override
  public Predicate<Object> changedSince(VersionSet seen) {
    LongPredicate isSeen = seen.testFor(writer);
    return key -> !isSeen.test(versions.getOrDefault(key, 0L));
  }

  @Override
  public boolean isRemoved(Object key) {
    return !values.containsKey(key);
  }

  synchronized void removeExpired() {
    Instant now = Instant.now();
    List.copyOf(Maps.filterValues(expiryTimes, now::isAfter).keySet())
        .forEach(key -> set(key, null, 0));
  }

  @Override
  public boolean isPrimary() {
    return true;
  }

  @Override
  public int size() {
    return values.size();
  }

  @Override
  public long bytes() {
    return values.values().stream().mapToLong(value -> value.length).sum();
  }

  @Override
  public BucketVersions versions() {
    return BucketVersions.NONE;
  }

  @Override
  public boolean isStillHosted() {
    return true;
  }

  @Override
  public Iterator<Object> entries() {
    return versions.keySet().iterator();
  }

  @Override
  public @Nullable Object entry(Object key) {
    return versions.containsKey(key) ? key : null;
  }

  @Override
  public @Nullable Collection<Object> candidates(IndexProbe probe) {
    return null;
  }

  @Override
  public Object key(Object entry) {
    return entry;
  }

  @Override
  public byte @Nullable [] value(Object entry) {
    return values.get(entry);
  }
}
