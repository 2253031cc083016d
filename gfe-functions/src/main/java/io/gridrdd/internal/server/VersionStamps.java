package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.VersionSet;
import java.util.function.Predicate;

/**
 * The version vector of one copy of a bucket, and the version stamps of its entries. The change
 * feed compares them with the versions that its reader has seen.
 *
 * @param <E> a handle on an entry
 */
public interface VersionStamps<E> {
  CopyHistory history();

  /**
   * Returns a predicate that is true for an entry or a tombstone whose last change is not among the
   * {@code seen} versions. The predicate first waits for any write to the entry that is in
   * progress, because {@link #history} may already include that write's version. The predicate is
   * not thread-safe.
   */
  Predicate<E> changedSince(VersionSet seen);
}
