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
import io.gridrdd.internal.wire.VersionSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Follows one region on the driver, for a job or a stream. A null position stands for a reader that
 * has seen nothing. Not thread-safe.
 */
public final class ChangeFeed {
  private static final Logger LOG = LogManager.getLogger(ChangeFeed.class);
  private static final long MIN_RENEWAL_MILLIS = TimeUnit.SECONDS.toMillis(30);

  private final ConfiguredGrids grids;
  private RegionClient client;

  public ChangeFeed(ConfiguredGrids grids, String region) {
    this.grids = grids;
    client = new RegionClient(grids.open(region, Access.READ), TaskHooks.NONE);
  }

  public PlannedRegion region() {
    return client.planned();
  }

  /** A running stream waits for a grid that is restarting, as its polls and tasks do. */
  private void reopen() {
    RetryBackoff retry = client.newRetry();
    while (true) {
      try {
        client = new RegionClient(grids.open(region().path(), Access.READ), TaskHooks.NONE);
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

  /** Asks the servers what has happened. This reads no entry. */
  public Poll poll(@Nullable FeedPosition since) {
    IntFunction<VersionSet> seen =
        bucket -> {
          BucketMark done =
              since == null || bucket >= since.buckets.size()
                  ? null
                  : since.buckets.get(bucket).done();
          return done == null ? VersionSet.EMPTY : done.versions();
        };
    try {
      return Poll.take(client, seen);
    } catch (ConcurrentChangeException regionWasMadeAnew) {
      reopen();
      return Poll.take(client, seen);
    }
  }

  /** Returns the position of a reader that wants only what changes after a poll. */
  public FeedPosition skipTo(Poll poll) {
    return reach(poll, FeedPosition.Arrival.SKIPPED);
  }

  private FeedPosition reach(Poll poll, FeedPosition.Arrival arrival) {
    return new FeedPosition(
        region().path(),
        arrival,
        poll.regionIds(),
        0,
        IntStream.range(0, poll.region().layout().traits().bucketCount())
            .mapToObj(bucket -> BucketProgress.at(poll.markOf(bucket, null)))
            .toList());
  }

  /**
   * Returns the end of the next batch, or null if there is no reason for one.
   *
   * @param maxRows bounds the batch by the rows that the region has now; 0 for no bound
   */
  public @Nullable FeedPosition advance(@Nullable FeedPosition since, Poll poll, int maxRows) {
    FeedPosition start = since == null ? FeedPosition.unread(poll.region()) : since;
    if (isResyncNeeded(start, poll)) {
      // The layout too may be that of a region that is gone.
      reopen();
      return reach(poll(null), FeedPosition.Arrival.RESYNC);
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
        FeedPosition.Arrival.CHANGES,
        poll.regionIds(),
        Math.max(0, firstUnfinished),
        buckets);
  }

  /**
   * Returns whether a bucket has no new changes, and its mark is fresh. An old mark is renewed even
   * without changes, or the next server to leave would make it look like that of a stopped reader.
   */
  private static boolean isCurrent(BucketProgress progress, int bucket, Poll poll) {
    BucketMark done = progress.done();
    CopyHistory source = poll.sources().get(bucket);
    return done != null
        && progress.partial() == null
        && (source == null
            || (done.versions().containsAll(source.versions())
                && done.copyIds().contains(source.copyId())))
        && !done.hasOldHoles(poll.millis())
        && done.viewId() == poll.traits().viewId()
        && (poll.region().layout().traits().persistent()
            || poll.millis() - done.millis()
                < Math.max(MIN_RENEWAL_MILLIS, poll.tombstoneMillis() / 2));
  }

  /** Throws if history is lost, unless the settings ask for a resync in that case. */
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

  /** Returns at most how many rows a reader at a position had left at the time of a poll. */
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
        end.arrival != FeedPosition.Arrival.SKIPPED && bucket < end.buckets.size();
        bucket++) {
      BucketProgress from =
          since == null || isResync ? BucketProgress.UNREAD : since.buckets.get(bucket);
      BucketProgress to = end.buckets.get(bucket);
      if (!to.equals(from)) {
        ChangeWindow window =
            from.windowTo(requireNonNull(to.partial() == null ? to.done() : to.partial()));
        if (!window.required().isEmpty()) {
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
    return ChangeBatch.of(region(), ranges, isResync, cores);
  }

  /**
   * Plans a batch that an earlier run of a stream chose. History may have been lost since, and a
   * resync must then take the batch's place, or the stream could never get past it.
   */
  public ChangeBatch planAgain(@Nullable FeedPosition since, FeedPosition end, int cores) {
    Poll poll = poll(since);
    boolean readsSince = since != null && end.arrival == FeedPosition.Arrival.CHANGES;
    return (readsSince && isResyncNeeded(requireNonNull(since), poll)) || isResyncNeeded(end, poll)
        ? plan(null, reach(poll, FeedPosition.Arrival.RESYNC), cores)
        : plan(since, end, cores);
  }
}
