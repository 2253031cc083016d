package io.gridrdd.internal.feed;

import static java.util.Objects.requireNonNull;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.HistoryLostException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RetryBackoff;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.read.PageReader;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Follows the changes of one region for a batch job or a stream. It runs on the driver, where a
 * caller {@linkplain #poll polls} the servers, {@linkplain #advance advances} its position, and
 * {@linkplain #plan plans} the read between the old position and the new one.
 *
 * <p>A null position stands for a reader that has read nothing yet. Not thread-safe.
 */
public final class ChangeFeed {
  private static final Logger LOG = LogManager.getLogger(ChangeFeed.class);
  private static final long MIN_RENEWAL_MILLIS = TimeUnit.SECONDS.toMillis(30);

  private final ConfiguredGrids grids;
  private RegionClient client;

  public ChangeFeed(ConfiguredGrids grids, String region) {
    this.grids = grids;
    client = open(region);
  }

  private RegionClient open(String region) {
    RegionClient opened = new RegionClient(grids.open(region, Access.READ), TaskHooks.NONE);
    // A poll would take a table's lost buckets for empty ones.
    opened.checkNotLost(opened.layout().allBuckets());
    return opened;
  }

  public PlannedRegion region() {
    return client.planned();
  }

  /**
   * Opens the region again to get its current layout. It retries while the grid is unreachable, so
   * that a running stream survives a restart of the grid here, as it does in its polls and tasks.
   */
  private void reopen() {
    RetryBackoff retry = client.newRetry();
    while (true) {
      try {
        client = open(region().path());
        return;
      } catch (GridUnreachableException down) {
        retry.pauseAfter(
            new Fault(Fault.Kind.TRANSIENT, String.valueOf(down.getMessage())),
            () -> "plan the changes of " + region());
      }
    }
  }

  private boolean resyncs() {
    return region().setting(Setting.CHANGES_RESYNC) == 1;
  }

  /** Asks the servers which changes each bucket has, without reading any entry. */
  public Poll poll(@Nullable FeedPosition since) {
    try {
      return Poll.take(client, since == null ? List.of() : since.buckets);
    } catch (ConcurrentChangeException regionWasMadeAnew) {
      reopen();
      return Poll.take(client, since == null ? List.of() : since.buckets);
    }
  }

  /** Returns the position of a reader that wants only what changes after a poll. */
  public FeedPosition skipTo(Poll poll) {
    return reach(poll, FeedPosition.BatchKind.SKIPPED);
  }

  private FeedPosition reach(Poll poll, FeedPosition.BatchKind batchKind) {
    return new FeedPosition(
        region().path(),
        batchKind,
        poll.regionIds(),
        0,
        IntStream.range(0, poll.region().layout().traits().bucketCount())
            .mapToObj(bucket -> BucketProgress.at(poll.markOf(bucket, null)))
            .toList());
  }

  /**
   * Returns the position at which the next batch ends, or null if no batch is needed because there
   * are no new changes and no bucket's mark needs renewing.
   *
   * @param maxRows the most rows that the batch may have, or 0 for no limit. The limit is applied
   *     to the rows that the region has now, so later changes can add to the batch.
   */
  public @Nullable FeedPosition advance(@Nullable FeedPosition since, Poll poll, int maxRows) {
    FeedPosition start = since == null ? FeedPosition.unread(poll.region()) : since;
    if (isResyncNeeded(start, poll)) {
      // History may have been lost because the region was destroyed and created again. The client's
      // layout would then describe the old region, so fetch the layout anew.
      reopen();
      return reach(poll(null), FeedPosition.BatchKind.RESYNC);
    }
    if (IntStream.range(0, start.buckets.size())
        .allMatch(bucket -> isCurrent(start.buckets.get(bucket), bucket, poll))) {
      return null;
    }
    List<BucketProgress> buckets = new ArrayList<>(start.buckets);
    long room = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    int firstUnfinished = -1;
    for (int turn = 0; turn < buckets.size(); turn++) {
      int bucket = (start.nextBucket + turn) % buckets.size();
      BucketProgress from = buckets.get(bucket);
      BucketMark target =
          from.partial() != null ? from.partial() : poll.markOf(bucket, from.done());
      long rows = poll.rowsAfter(bucket, from.done());
      long hash = rows <= room ? Slice.HASH_END : from.hash();
      if (rows > room && room > 0) {
        Page page = firstRows(bucket, from, target, (int) room);
        hash = page.progress().finishedSlices() > 0 ? Slice.HASH_END : page.progress().resumeHash();
        rows = hash == Slice.HASH_END ? count(page) : room;
      }
      room = Math.max(0, room - rows);
      if (hash == Slice.HASH_END) {
        buckets.set(bucket, BucketProgress.at(target));
      } else {
        buckets.set(
            bucket, hash == from.hash() ? from : new BucketProgress(from.done(), target, hash));
        firstUnfinished = firstUnfinished < 0 ? bucket : firstUnfinished;
      }
    }
    return new FeedPosition(
        start.region,
        FeedPosition.BatchKind.CHANGES,
        poll.regionIds(),
        Math.max(0, firstUnfinished),
        buckets);
  }

  /**
   * Returns whether a bucket has no new changes, and its {@link BucketMark} needs no renewing.
   *
   * <p>In a region that is not persistent, an old mark is renewed even if nothing has changed.
   * Otherwise the reader would seem to have stopped for longer than the tombstone timeout, and
   * history would count as lost as soon as a server left.
   */
  private static boolean isCurrent(BucketProgress progress, int bucket, Poll poll) {
    BucketMark done = progress.done();
    CopyHistory source = poll.sources().get(bucket);
    return done != null
        && progress.partial() == null
        && (source == null
            || (done.versions().containsAll(source.versions())
                && done.copyIds().containsAll(BucketMark.idsOf(poll.copiesOf(bucket)))))
        && !done.hasOldHoles(poll.millis())
        && done.viewId() == poll.traits().viewId()
        && (poll.region().layout().traits().persistent()
            || poll.millis() - done.millis()
                < Math.max(MIN_RENEWAL_MILLIS, poll.tombstoneMillis() / 2));
  }

  /**
   * Returns whether history has been lost since a position, so that the whole region must be read
   * again. If history is lost and the settings do not allow a resync, it throws instead.
   */
  private boolean isResyncNeeded(FeedPosition start, Poll poll) {
    try {
      poll.checkHistorySince(start);
      return false;
    } catch (HistoryLostException lost) {
      if (!resyncs()) {
        throw lost;
      }
      LOG.warn(
          "Reading all of {} again, as {} is true. {}",
          region(),
          Setting.CHANGES_RESYNC.key(),
          lost.getMessage());
      return true;
    }
  }

  private Page firstRows(int bucket, BucketProgress from, BucketMark target, int count) {
    ScanOutput keys =
        new ScanOutput.Changes(Projection.NOTHING, Map.of(bucket, from.windowTo(target)));
    return PageReader.firstPageOf(
        client,
        new Selection(Condition.always(), keys),
        new Slice(bucket, from.hash(), Slice.HASH_END, BucketVersions.NONE),
        count);
  }

  private static int count(Page page) {
    int count = 0;
    for (PageRows rows = page.rows(); rows.advance(); ) {
      count++;
    }
    return count;
  }

  /**
   * Estimates how many rows a reader at this position still had to read when the poll was taken.
   * The estimate is an upper bound, except that a partly read bucket counts in proportion to its
   * unread key hashes.
   */
  public static long rowsBehind(@Nullable FeedPosition position, Poll poll) {
    long rows = 0;
    for (int bucket : poll.sources().keySet()) {
      BucketProgress progress =
          position == null || bucket >= position.buckets.size()
              ? BucketProgress.UNREAD
              : position.buckets.get(bucket);
      rows +=
          (long)
              Math.ceil(
                  poll.rowsAfter(bucket, progress.done())
                      * (1 - (double) progress.hash() / Slice.HASH_END));
    }
    return rows;
  }

  /** Plans the read up to a position that {@link #advance} has just returned. */
  public ChangeBatch plan(@Nullable FeedPosition since, FeedPosition end, int cores) {
    boolean isResync = end.isResync();
    List<ChangeBatch.Range> ranges = new ArrayList<>();
    for (int bucket = 0;
        end.batchKind != FeedPosition.BatchKind.SKIPPED && bucket < end.buckets.size();
        bucket++) {
      BucketProgress from =
          since == null || isResync ? BucketProgress.UNREAD : since.buckets.get(bucket);
      BucketProgress to = end.buckets.get(bucket);
      if (!to.equals(from)) {
        ChangeWindow window =
            from.windowTo(requireNonNull(to.partial() == null ? to.done() : to.partial()));
        if (!window.isEmpty()) {
          ranges.add(
              new ChangeBatch.Range(
                  bucket, from.hash(), to.partial() == null ? Slice.HASH_END : to.hash(), window));
        }
      }
    }
    if (ranges.isEmpty() && !isResync) {
      return new ChangeBatch(region(), List.of(), false);
    }
    reopen();
    ChangeBatch batch = ChangeBatch.of(region(), ranges, isResync, cores);
    LOG.info(
        "Planned a scan of the changes in {}: splits={}, buckets={}, resync={}",
        region(),
        batch.parts().size(),
        ranges.size(),
        isResync);
    return batch;
  }

  /**
   * Plans a batch whose end position was chosen by an earlier run of a stream. If history has been
   * lost since then, a resync must replace the batch, because the stream could otherwise never get
   * past the batch.
   */
  public ChangeBatch planAgain(@Nullable FeedPosition since, FeedPosition end, int cores) {
    Poll poll = poll(since);
    boolean readsSince = since != null && end.batchKind == FeedPosition.BatchKind.CHANGES;
    return (readsSince && isResyncNeeded(requireNonNull(since), poll)) || isResyncNeeded(end, poll)
        ? plan(null, reach(poll, FeedPosition.BatchKind.RESYNC), cores)
        : plan(since, end, cores);
  }
}
