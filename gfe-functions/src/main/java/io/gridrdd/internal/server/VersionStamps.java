package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.VersionSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The version vector of one copy of a bucket, and the version stamps of its entries. The change
 * feed compares them with the versions that its reader has seen.
 *
 * @param <E> a handle on an entry
 */
public interface VersionStamps<E> {
  /**
   * The last change of an entry.
   *
   * @param isFirst whether that change created the entry
   */
  record Stamp(long writer, long version, boolean isFirst) {
    public boolean isIn(VersionSet changes) {
      return changes.contains(writer, version);
    }

    static VersionSet setOf(List<Stamp> stamps) {
      return stamps.stream().collect(Collectors.groupingBy(Stamp::writer)).entrySet().stream()
          .map(
              ofWriter ->
                  VersionSet.ofEach(
                      ofWriter.getKey(),
                      ofWriter.getValue().stream().mapToLong(Stamp::version).toArray()))
          .reduce(VersionSet.EMPTY, VersionSet::plus);
    }
  }

  CopyHistory history();

  /** Returns the writer of the changes that originate on this copy. */
  long ownWriter();

  /** Returns the changes that this copy has. It is cheaper than {@link #history}. */
  VersionSet applied();

  /** Returns the changes among which a delete may no longer have a tombstone. */
  VersionSet collected();

  /**
   * Returns whether this copy has, since a restart, made a change under one of the versions that
   * the bucket had at an earlier time.
   */
  default boolean reuses(VersionSet seen, long millis) {
    return false;
  }

  /** Returns the stamp of an entry or a tombstone, or null if no change has reached it yet. */
  @Nullable Stamp stampOf(E entry);

  /**
   * Returns a predicate that is true for an entry or a tombstone whose last change is not among the
   * {@code seen} versions. The predicate first waits for any write to the entry that is in
   * progress, because {@link #history} may already include that write's version. The predicate is
   * not thread-safe.
   */
  Predicate<E> changedSince(VersionSet seen);
}
