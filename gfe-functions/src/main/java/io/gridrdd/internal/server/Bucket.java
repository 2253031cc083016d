package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BucketVersions;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * This server's copy of a bucket, or of a whole replicated region. Two instances are equal if they
 * stand for the same copy.
 *
 * @param <E> a handle on an entry, through which its current value is read
 */
public interface Bucket<E> {
  boolean isPrimary();

  int size();

  /** Returns an estimate of the stored size of all entries. */
  long bytes();

  BucketVersions versions();

  /**
   * Returns access to this copy's version vector and to its entries' version stamps, or null if the
   * copy keeps no versions.
   */
  default @Nullable VersionStamps<E> stamps() {
    return null;
  }

  /**
   * Returns whether this same copy is still on the server. A read is complete only if this is true
   * afterwards, because a bucket that moves away loses its entries without an error.
   */
  boolean isStillHosted();

  Iterator<E> entries();

  /**
   * Returns the entries, for a caller that needs only their keys for now, so no value is
   * prefetched.
   */
  default Iterator<E> entriesForKeys() {
    return entries();
  }

  /** Hints that the values of these entries are about to be read. */
  default void prefetch(List<E> entries) {}

  @Nullable E entry(Object key);

  /**
   * Returns a superset of the entries that the probe describes, or null if no index can be trusted
   * to find them all.
   */
  @Nullable Collection<E> candidates(IndexProbe probe);

  Object key(E entry);

  /**
   * Waits for any write to the entry that is in progress. The bucket's versions can include a write
   * before its new value can be read.
   */
  default void awaitChangeInProgress(E entry) {}

  /** Returns whether the entry is only the marker of a deleted key, such as a tombstone. */
  default boolean isRemoved(E entry) {
    return false;
  }

  /** Returns the value in stored form, or null if the entry has none that the caller may see. */
  byte @Nullable [] value(E entry);

  /** Returns the value as it is stored, even if the caller may see only a part of it. */
  default byte @Nullable [] storedValue(E entry) {
    return value(entry);
  }

  /** Returns what the caller may see of a stored value. */
  default byte @Nullable [] visible(Object key, byte[] stored) {
    return stored;
  }

  /** Returns whether the entry has a value, without reading it. */
  default boolean hasValue(E entry) {
    return value(entry) != null;
  }

  /** Returns the length of an entry's byte array, or 0 if that has overflowed to disk. */
  default int bytesInMemory(E entry) {
    byte[] value = byteArray(entry);
    return value == null ? 0 : value.length;
  }

  /**
   * Returns the contents of an entry that holds a byte array, or null if it has no value that the
   * caller may see. The array may be the stored one, and must not be changed.
   */
  default byte @Nullable [] byteArray(E entry) {
    byte[] stored = value(entry);
    return stored == null ? null : ValueReader.readByteArray(new ByteSource(stored));
  }
}
