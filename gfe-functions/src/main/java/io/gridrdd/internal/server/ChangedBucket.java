package io.gridrdd.internal.server;

import io.gridrdd.GridException;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.VersionSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A view of a bucket for the change feed. It has only the entries and tombstones whose versions the
 * feed's reader has not seen, so that {@link PageBuilder} can page through the changes as it does
 * through any bucket.
 *
 * <p>The request's {@link ChangeWindow} says which versions the reader has seen. If the window asks
 * for a snapshot instead, the view has every entry and no tombstones.
 */
final class ChangedBucket<E> implements Bucket<E> {
  private final Bucket<E> bucket;
  private final VersionStamps<E> stamps;
  private final ChangeWindow window;
  private final String region;
  private final CopyHistory atStart;

  private ChangedBucket(
      Bucket<E> bucket, VersionStamps<E> stamps, ChangeWindow window, String region) {
    this.bucket = bucket;
    this.stamps = stamps;
    this.window = window;
    this.region = region;
    atStart = stamps.history();
  }

  /**
   * Returns the view of a bucket's changes. Returns null if this copy has not yet received all the
   * versions that the reader will count as seen after the read, because the reader would then miss
   * those changes.
   */
  static <E> @Nullable ChangedBucket<E> of(
      Bucket<E> bucket, int id, ScanOutput.Changes changes, FeedTraits traits, String path) {
    ChangeWindow window = changes.windowOf(id);
    VersionStamps<E> stamps = bucket.stamps();
    if (stamps == null || traits.refusal() != null) {
      throw new GridException(
          "Cannot follow the changes of region " + path + ": " + traits.refusal());
    }
    ChangedBucket<E> changed = new ChangedBucket<>(bucket, stamps, window, "region " + path);
    window.checkDeletesAreKept(changed.atStart, changed.region);
    return changed
            .atStart
            .versions()
            .containsAll(
                window
                    .required()
                    .ofWriters(
                        writer ->
                            changes.needsDepartedWriters() || traits.keepsAllVersionsOf(writer)))
        ? changed
        : null;
  }

  boolean isSnapshot() {
    return window.seen() == null;
  }

  /**
   * Returns whether this copy of the bucket is still on the server. It throws a {@code
   * HistoryLostException} if Geode has meanwhile collected tombstones that the reader had not seen,
   * because the scan may not have reached them in time.
   */
  @Override
  public boolean isStillHosted() {
    if (!bucket.isStillHosted()) {
      return false;
    }
    window.checkDeletesAreKept(stamps.history(), region);
    return true;
  }

  /**
   * Returns an upper bound on the number of entries in the view. Changes that arrive during the
   * read can exceed the bound.
   */
  @Override
  public int size() {
    VersionSet seen = window.seen();
    return seen == null
        ? bucket.size()
        : window.withInvalid()
            ? atStart.entries()
            : (int) Math.min(atStart.entries(), atStart.versions().minus(seen).size());
  }

  @Override
  public long bytes() {
    return size() == 0
        ? 0
        : (long) ((double) bucket.bytes() * size() / Math.max(1, atStart.entries()));
  }

  @Override
  public Iterator<E> entries() {
    return changedAmong(isSnapshot() ? bucket.entries() : bucket.entriesForKeys());
  }

  @Override
  public Iterator<E> entriesForKeys() {
    return changedAmong(bucket.entriesForKeys());
  }

  private Iterator<E> changedAmong(Iterator<E> entries) {
    Predicate<E> isChanged =
        stamps.changedSince(Objects.requireNonNullElse(window.seen(), VersionSet.EMPTY));
    boolean isSnapshot = isSnapshot();
    return new Iterator<>() {
      private @Nullable E next;

      @Override
      public boolean hasNext() {
        while (next == null && entries.hasNext()) {
          E entry = entries.next();
          // The test also waits for any write to the entry that is in progress. A snapshot needs
          // that wait too, so it runs the test although it ignores the result.
          boolean changed =
              isChanged.test(entry)
                  || (window.withInvalid() && !bucket.isRemoved(entry) && !bucket.hasValue(entry));
          next = (isSnapshot ? !bucket.isRemoved(entry) : changed) ? entry : null;
        }
        return next != null;
      }

      @Override
      public E next() {
        E found = hasNext() ? next : null;
        if (found == null) {
          throw new NoSuchElementException();
        }
        next = null;
        return found;
      }
    };
  }

  @Override
  public void prefetch(List<E> entries) {
    bucket.prefetch(entries);
  }

  @Override
  public boolean isPrimary() {
    return bucket.isPrimary();
  }

  @Override
  public BucketVersions versions() {
    return bucket.versions();
  }

  @Override
  public @Nullable E entry(Object key) {
    return bucket.entry(key);
  }

  @Override
  public @Nullable Collection<E> candidates(IndexProbe probe) {
    return null;
  }

  @Override
  public Object key(E entry) {
    return bucket.key(entry);
  }

  @Override
  public byte @Nullable [] value(E entry) {
    return bucket.value(entry);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChangedBucket<?> changed
        && bucket.equals(changed.bucket)
        && window.equals(changed.window);
  }

  @Override
  public int hashCode() {
    return bucket.hashCode();
  }
}
