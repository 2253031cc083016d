package io.gridrdd.internal.feed;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.VersionSet;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A moment in one bucket's history, with what is needed later to tell whether that history is still
 * whole.
 *
 * @param versions the changes up to that moment
 * @param abandoned holes in those that will never be filled, such as changes that a crash cut short
 * @param copyIds the copies that existed
 * @param soleWriter the writer of the only copy, if the bucket had no other and that one had
 *     written; or else 0
 * @param viewId the cluster's membership
 * @param viewMillis when that membership was first seen
 */
record BucketMark(
    VersionSet versions,
    VersionSet abandoned,
    Set<Integer> copyIds,
    long soleWriter,
    int viewId,
    long viewMillis,
    long millis) {
  /**
   * Twice the time after a crash at which Geode passes on the changes that only some copies got.
   */
  private static final long LATE_CHANGES_MILLIS = TimeUnit.MINUTES.toMillis(2);

  /**
   * Returns a later mark.
   *
   * @param source the copy whose changes are to be read, or null if the bucket does not exist
   */
  static BucketMark after(
      @Nullable BucketMark earlier,
      @Nullable CopyHistory source,
      List<CopyHistory> copies,
      Poll poll) {
    FeedTraits traits = poll.traits();
    long viewMillis =
        earlier != null && earlier.viewId == traits.viewId() ? earlier.viewMillis : poll.millis();
    VersionSet versions = source == null ? VersionSet.EMPTY : source.versions();
    if (earlier != null) {
      // A writer that every copy has forgotten is in no entry's stamp, and would only make tokens
      // grow.
      versions =
          versions.plus(
              earlier.versions.ofWriters(
                  writer ->
                      !poll.isComplete() || traits.remembers(writer) || isKnown(writer, copies)));
    }
    VersionSet abandoned = VersionSet.EMPTY;
    if (earlier != null) {
      boolean isSettled = poll.isComplete() && poll.millis() - viewMillis > LATE_CHANGES_MILLIS;
      abandoned =
          (isSettled ? earlier.holes() : earlier.abandoned)
              .ofWriters(versions.writers()::contains)
              .minus(versions);
      for (CopyHistory copy : copies) {
        abandoned = abandoned.minus(copy.versions());
      }
    }
    long soleWriter =
        source != null && copies.size() == 1 && versions.highest(source.ownWriter()) > 0
            ? source.ownWriter()
            : 0;
    return new BucketMark(
        versions,
        abandoned,
        copies.stream().map(CopyHistory::copyId).collect(Collectors.toSet()),
        soleWriter,
        traits.viewId(),
        viewMillis,
        poll.millis());
  }

  private VersionSet holes() {
    VersionSet all = VersionSet.EMPTY;
    for (long writer : versions.writers()) {
      all = all.plus(VersionSet.upTo(writer, versions.highest(writer)));
    }
    return all.minus(versions);
  }

  /** Returns the versions that a reader at this mark does not need. */
  VersionSet seen() {
    return versions.plus(abandoned);
  }

  /**
   * Returns whether a later mark could close some holes, which would otherwise look like unread
   * deletes.
   */
  boolean hasOldHoles(long nowMillis) {
    return nowMillis - millis > LATE_CHANGES_MILLIS && !abandoned.containsAll(holes());
  }

  private static boolean isKnown(long writer, List<CopyHistory> copies) {
    return highest(writer, copies, CopyHistory::versions) > 0;
  }

  private static long highest(
      long writer, List<CopyHistory> copies, Function<CopyHistory, VersionSet> part) {
    return copies.stream().mapToLong(copy -> part.apply(copy).highest(writer)).max().orElse(0);
  }

  /** Throws unless these copies can still tell every change since this mark. */
  void checkHistoryIsKept(int bucket, List<CopyHistory> copies, Poll poll) {
    String region = poll.region().toString();
    if (!isContinuedBy(copies, poll.traits())) {
      throw ChangeWindow.historyLost(
          region,
          "bucket "
              + bucket
              + " has lost its data. Redundancy or persistence would keep it, unless the region was"
              + " created again");
    }
    ChangeWindow window = new ChangeWindow(seen(), VersionSet.EMPTY);
    copies.forEach(copy -> window.checkDeletesAreKept(copy, region));
    RegionTraits traits = poll.region().layout().traits();
    if (traits.persistent() || viewId == poll.traits().viewId()) {
      return;
    }
    // Geode can forget a member that has left altogether, and with it the sign that its deletes
    // were collected.
    if (!versions.isEmpty() && poll.traits().millis() - millis >= poll.tombstoneMillis()) {
      throw ChangeWindow.historyLost(
          region,
          "members have joined or left since the last read, which was longer ago than the servers"
              + " keep deletes ("
              + Duration.ofMillis(poll.tombstoneMillis()).toSeconds()
              + " seconds). To allow such pauses, make the region persistent, or raise"
              + " gemfire.tombstone-timeout on every server");
    }
    // Only a replicated region can be cleared, which collects all versions at once and leaves no
    // older entry.
    if (!traits.isPartitioned()
        && !versions.isEmpty()
        && copies.stream()
            .allMatch(copy -> copy.entries() <= copy.versions().minus(versions).size())
        && versions.writers().stream()
            .allMatch(
                writer ->
                    !isKnown(writer, copies)
                        || highest(writer, copies, CopyHistory::collected)
                            >= versions.highest(writer))) {
      throw ChangeWindow.historyLost(region, "a member that has since left may have cleared it");
    }
  }

  /** A bucket that moves keeps its versions, and one that was lost and created again does not. */
  private boolean isContinuedBy(List<CopyHistory> copies, FeedTraits traits) {
    if (versions.isEmpty() || copies.stream().anyMatch(copy -> copyIds.contains(copy.copyId()))) {
      return true;
    }
    Set<Long> writers = versions.writers();
    return writers.stream()
            .filter(traits::remembers)
            .allMatch(
                writer ->
                    highest(writer, copies, CopyHistory::versions) >= versions.highest(writer))
        && (soleWriter == 0
            ? writers.stream().anyMatch(writer -> isKnown(writer, copies))
            : isKnown(soleWriter, copies));
  }

  static BucketMark read(ByteSource in) {
    return new BucketMark(
        VersionSet.read(in),
        VersionSet.read(in),
        Set.copyOf(in.readList(in::readInt)),
        in.readLong(),
        in.readInt(),
        in.readLong(),
        in.readLong());
  }

  void write(ByteSink out) {
    versions.write(out);
    abandoned.write(out);
    out.writeList(new TreeSet<>(copyIds), out::writeInt);
    out.writeLong(soleWriter);
    out.writeInt(viewId);
    out.writeLong(viewMillis);
    out.writeLong(millis);
  }
}
