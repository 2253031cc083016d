package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.VersionSet;
import java.util.function.Predicate;

/**
 * The versions of one copy of a bucket, and of its entries.
 *
 * @param <E> a handle on an entry
 */
public interface VersionStamps<E> {
  CopyHistory history();

  /**
   * Returns a test of whether an entry, or the tombstone of one, was last changed by a version that
   * is not among these. The test waits for a change of that entry that is in progress, whose
   * version may be in the {@link #history} already. It is not thread-safe.
   */
  Predicate<E> changedSince(VersionSet seen);
}
