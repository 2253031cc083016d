package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.BucketVersions;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A local copy of a bucket, or of a whole replicated region. Two are equal if they are the same
 * copy.
 *
 * @param <E> a handle on an entry, through which its current value is read
 */
public interface Bucket<E> {
  boolean isPrimary();

  int size();

  /** The stored size, roughly. */
  long bytes();

  BucketVersions versions();

  /** Whether this very copy is still here. If so, all that was read from it so far was complete. */
  boolean isStillHosted();

  Iterator<E> entries();

  /** The same, for a caller that reads no values yet. */
  default Iterator<E> entriesForKeys() {
    return entries();
  }

  /** A hint that these entries' values are about to be read. */
  default void prefetch(List<E> entries) {}

  @Nullable E entry(Object key);

  /**
   * At least the entries that the probe describes, or null if no index can be trusted to give them.
   */
  @Nullable Collection<E> candidates(IndexProbe probe);

  Object key(E entry);

  /** Whether the entry only marks a key that was deleted, as a tombstone does. */
  default boolean isRemoved(E entry) {
    return false;
  }

  /** The value in stored form; null if the entry has none, or none that the caller may see. */
  byte @Nullable [] value(E entry);
}
