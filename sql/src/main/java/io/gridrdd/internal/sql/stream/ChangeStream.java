package io.gridrdd.internal.sql.stream;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.cache.CacheBuilder;
import io.gridrdd.internal.feed.ChangeBatch;
import io.gridrdd.internal.feed.ChangeFeed;
import io.gridrdd.internal.feed.FeedPosition;
import io.gridrdd.internal.feed.Poll;
import io.gridrdd.internal.settings.Setting;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.connector.read.streaming.ReadLimit;
import org.apache.spark.sql.connector.read.streaming.ReadMaxRows;
import org.apache.spark.sql.connector.read.streaming.ReportsSourceMetrics;
import org.apache.spark.sql.connector.read.streaming.SupportsTriggerAvailableNow;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the offsets and plans the micro-batches of a change stream, on the driver. An instance
 * serves one run of the streaming query.
 */
abstract class ChangeStream implements SupportsTriggerAvailableNow, ReportsSourceMetrics {
  final ChangeSchema schema;
  final SparkSession spark;
  private final ChangeFeed feed;

  /**
   * A small cache of parsed offsets, by their JSON. Spark passes the same offset at each trigger of
   * an idle stream.
   */
  private final Map<String, FeedPosition> positions =
      CacheBuilder.newBuilder().maximumSize(4).<String, FeedPosition>build().asMap();

  /**
   * The JSON of the last end offset that this run chose. Choosing the offset checked that no change
   * history was lost, so planning its batch need not check again.
   */
  private @Nullable String lastChosen;

  private @Nullable Poll lastPoll;
  private boolean stopsAtLastPoll;
  private boolean isFinished;

  ChangeStream(ChangeSchema schema) {
    this.schema = schema;
    spark = schema.table().session();
    feed = new ChangeFeed(schema.table().grids(), schema.table().options().region());
    if (feed.region().setting(Setting.CHANGES_RESYNC) == 1 && !schema.hasResync()) {
      throw StreamErrors.resyncWithoutAColumn(feed.region());
    }
  }

  private @Nullable FeedPosition positionOf(@Nullable Offset offset) {
    return offset == null || offset.json().equals(ChangeOffset.START.json())
        ? null
        : positions.computeIfAbsent(
            offset.json(),
            json -> FeedPosition.parse(CharMatcher.is('"').trimFrom(json), feed.region().path()));
  }

  @Override
  public synchronized void prepareForTriggerAvailableNow() {
    lastPoll = feed.poll(null);
    stopsAtLastPoll = true;
  }

  @Override
  public ReadLimit getDefaultReadLimit() {
    int maxRows = feed.region().setting(Setting.CHANGES_MAX_ROWS);
    return maxRows == 0 ? ReadLimit.allAvailable() : ReadLimit.maxRows(maxRows);
  }

  @Override
  public synchronized @Nullable Offset latestOffset(@Nullable Offset start, ReadLimit limit) {
    if (isFinished) {
      return start;
    }
    FeedPosition since = positionOf(start);
    Poll poll = stopsAtLastPoll ? requireNonNull(lastPoll) : feed.poll(since);
    lastPoll = poll;
    FeedPosition end =
        since == null && feed.region().setting(Setting.CHANGES_FROM_NOW) == 1
            ? feed.skipTo(poll)
            : feed.advance(
                since, poll, limit instanceof ReadMaxRows bound ? (int) bound.maxRows() : 0);
    if (end == null) {
      return start;
    }
    // Trigger.AvailableNow stops at the poll that it took at the start. A resync polls again and so
    // reads beyond that point, which finishes the run.
    isFinished = stopsAtLastPoll && end.isResync();
    ChangeOffset offset = ChangeOffset.of(end);
    lastChosen = offset.json();
    positions.put(offset.json(), end);
    return offset;
  }

  synchronized ChangeBatch plan(@Nullable Offset start, Offset end) {
    int cores = spark.sparkContext().defaultParallelism();
    return end.json().equals(lastChosen)
        ? feed.plan(positionOf(start), requireNonNull(positionOf(end)), cores)
        : feed.planAgain(positionOf(start), requireNonNull(positionOf(end)), cores);
  }

  /**
   * Reports how many rows of the last poll of the servers are not yet consumed, and how long ago
   * that poll was taken.
   */
  @Override
  public synchronized Map<String, String> metrics(Optional<Offset> consumed) {
    FeedPosition position = positionOf(consumed.orElse(null));
    Poll poll = lastPoll;
    return poll == null
        ? Map.of()
        : Map.of(
            "rowsBehindLatest", String.valueOf(ChangeFeed.rowsBehind(position, poll)),
            "millisSinceLatest",
                String.valueOf(Math.max(0, System.currentTimeMillis() - poll.millis())));
  }

  @Override
  public void stop() {}

  @Override
  public String toString() {
    return "GemFireChanges[" + feed.region() + "]";
  }
}
