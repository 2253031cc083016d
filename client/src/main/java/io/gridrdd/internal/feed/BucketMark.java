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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A <em>mark</em>: the changes that one bucket had at the time of a {@link Poll}. A mark also
 * records the facts that a later poll needs to tell whether every change since then can still be
 * read.
 *
 * <p>Each writer (see {@link VersionSet}) numbers its changes consecutively. A <em>hole</em> is a
 * version that the mark lacks although it has a higher version of the same writer. The missing
 * change may still arrive, or may never arrive.
 *
 * @param versions the changes that the bucket had
 * @param abandoned the holes in {@code versions} that will never be filled, such as changes that a
 *     crash cut short
 * @param copyIds the {@link CopyHistory#copyId} and the {@link CopyHistory#stateId} of each copy
 *     that the bucket had
 * @param soleWriter the writer id of the bucket's only copy; 0 if the bucket did not have exactly
 *     one copy, or no change had originated on that copy
 * @param viewId the id of the cluster's membership view
 * @param viewMillis when the feed first saw that membership view
 * @param millis the time of the poll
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
   * How long to wait for a hole to be filled. Some time after a member crashes, Geode passes on the
   * changes that reached only some copies. This constant is twice that delay.
   */
  private static final long LATE_CHANGES_MILLIS = TimeUnit.MINUTES.toMillis(2);

  /**
   * Returns a bucket's mark at the time of a poll.
   *
   * @param earlier the bucket's previous mark, or null if it has none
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
      // Keep the earlier versions, except those of a departed member that every copy has forgotten.
      // No entry's version stamp names such a writer, so its versions would only make tokens grow.
      versions =
          versions.plus(
              earlier.versions.ofWriters(
                  writer ->
                      !poll.isComplete()
                          || traits.keepsAllVersionsOf(writer)
                          || isKnown(writer, copies)));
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
        versions, abandoned, idsOf(copies), soleWriter, traits.viewId(), viewMillis, poll.millis());
  }

  static Set<Integer> idsOf(List<CopyHistory> copies) {
    return copies.stream()
        .flatMap(copy -> Stream.of(copy.copyId(), copy.stateId()))
        .collect(Collectors.toSet());
  }

  /**
   * Returns whether copies with these ids may have invalidated entries under versions that this
   * mark has. A copy that is new to the mark may have inherited some, from another copy or from
   * disk.
   */
  boolean mayLackInvalidations(Set<Integer> ids) {
    return !versions.isEmpty() && !copyIds.containsAll(ids);
  }

  private VersionSet holes() {
    VersionSet all = VersionSet.EMPTY;
    for (long writer : versions.writers()) {
      all = all.plus(VersionSet.upTo(writer, versions.highest(writer)));
    }
    return all.minus(versions);
  }

  /**
   * Returns the versions that a reader at this mark need not read: those that it has read, and the
   * abandoned holes.
   */
  VersionSet seen() {
    return versions.plus(abandoned);
  }

  /**
   * Returns whether this mark is old enough for a new mark to fill or abandon some of its holes. A
   * hole that stays open would look like an unread delete once Geode has collected tombstones
   * beyond it.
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

  /**
   * Throws a HistoryLostException unless every change since this mark can still be read from the
   * bucket's current copies.
   */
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
    ChangeWindow window = new ChangeWindow(seen(), VersionSet.EMPTY, false);
    copies.forEach(copy -> window.checkDeletesAreKept(copy, region));
    RegionTraits traits = poll.region().layout().traits();
    if (traits.persistent() || viewId == poll.traits().viewId()) {
      return;
    }
    // The membership has changed, and the region is not persistent. Geode can drop all record of a
    // departed member, including the record that the tombstones of its deletes were collected. So a
    // mark that is older than the tombstone timeout can no longer be trusted.
    if (!versions.isEmpty() && poll.traits().millis() - millis >= poll.tombstoneMillis()) {
      throw ChangeWindow.historyLost(
          region,
          "members have joined or left since the last read, which was longer ago than the servers"
              + " keep deletes ("
              + Duration.ofMillis(poll.tombstoneMillis()).toSeconds()
              + " seconds). To allow such pauses, make the region persistent, or raise"
              + " gemfire.tombstone-timeout on every server");
    }
    // Look for signs that a departed member cleared the region, which is possible only if it is
    // replicated. A clear leaves no entry from before the mark, and counts all earlier versions as
    // collected.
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

  /**
   * Returns whether the current copies still have the data that the bucket had at this mark. A
   * bucket that moves to another server keeps its versions, whereas a bucket that was lost and
   * created again does not.
   */
  private boolean isContinuedBy(List<CopyHistory> copies, FeedTraits traits) {
    if (versions.isEmpty() || copies.stream().anyMatch(copy -> copyIds.contains(copy.copyId()))) {
      return true;
    }
    Set<Long> writers = versions.writers();
    return writers.stream()
            .filter(traits::keepsAllVersionsOf)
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
