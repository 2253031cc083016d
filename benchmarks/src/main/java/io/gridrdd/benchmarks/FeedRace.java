package io.gridrdd.benchmarks;

import com.google.common.util.concurrent.RateLimiter;
import io.gridrdd.Changes;
import io.gridrdd.internal.feed.ChangeFeed;
import io.gridrdd.internal.feed.FeedPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryProgress;
import org.apache.spark.sql.streaming.Trigger;

/** Measures the change feed: an idle poll, a read of few changes, and a mirror under load. */
record FeedRace(BenchmarkCluster bench, Report report) {
  private static final String SOURCE = "feed";
  private static final int CHANGED = BenchmarkCluster.ENTRIES / 1000;
  private static final int CHANGES_A_SECOND = 50_000;
  private static final int CHANGES_IN_A_PUT = 5_000;
  private static final int MIRROR_SECONDS = 30;

  /** Returns a note on the mirror. */
  String run() {
    bench.region(SOURCE, BenchmarkCluster.ENTRIES, Trade::of);
    reads();
    try {
      return mirror();
    } catch (IOException | TimeoutException e) {
      throw new IllegalStateException(e);
    } finally {
      bench.drop(SOURCE);
    }
  }

  private void reads() {
    Changes<Long, Trade> all = bench.grid.changes(SOURCE, Long.class, Trade.class);
    String token = all.token();
    long expected = change(0, CHANGED, 1);
    ChangeFeed feed = new ChangeFeed(bench.grids, SOURCE);
    FeedPosition current = feed.skipTo(feed.poll(null));
    String scan = "our own full scan";
    Race race =
        new Race()
            .addUnchecked(
                scan, () -> BenchmarkCluster.checksum(bench.grid.gridRdd(SOURCE, Trade.class)))
            .addUnchecked(
                "poll", () -> feed.advance(current, feed.poll(current), 0) == null ? 0 : 1)
            .add("changes", () -> BenchmarkCluster.checksum(all.since(token).upserts().values()))
            .add("what was written", () -> expected)
            .warmUp("poll", 2000)
            .warmUp("changes", 60)
            .run(5, 15);
    report.cost("A stream's poll, with nothing changed", race.best("poll"), race.best(scan), 0.02);
    report.speedUp("changes, 0.1% of the entries", race.best("changes"), race.best(scan), 3);
  }

  /** Changes entries that are spread over the whole region, and returns their checksum. */
  private long change(long first, int count, int round) {
    Map<Long, Trade> changed = new HashMap<>();
    for (long i = first; i < first + count; i++) {
      long id = i * 997 % BenchmarkCluster.ENTRIES;
      changed.put(id, Trade.of(id + round));
    }
    bench.grid.region(SOURCE, Long.class, Trade.class).put(changed);
    return changed.values().stream().mapToLong(Trade::checksum).sum();
  }

  private String mirror() throws IOException, TimeoutException {
    String mirror = bench.region("mirror", 0, Trade::of);
    StreamingQuery query =
        bench
            .session
            .readStream()
            .format("gemfire")
            .option("value.class", Trade.class.getName())
            .load(SOURCE)
            .writeStream()
            .format("gemfire")
            .option("region.path", mirror)
            .option("value.class", Trade.class.getName())
            .option(
                "checkpointLocation",
                Files.createTempDirectory(Path.of("benchmarks", "target"), "checkpoint").toString())
            .trigger(Trigger.ProcessingTime(1000))
            .start();
    try {
      query.processAllAvailable();
      // The first period also warms the code up.
      underLoad(query, 2);
      long executor = ServerFunctions.LiveHeap.here();
      long servers = bench.stock.liveServerHeap();
      String note = underLoad(query, 3);
      if (BenchmarkCluster.checksum(bench.grid.gridRdd(mirror, Trade.class))
          != BenchmarkCluster.checksum(bench.grid.gridRdd(SOURCE, Trade.class))) {
        throw new IllegalStateException("The mirror differs from its source");
      }
      return note
          + String.format(
              Locale.ROOT,
              " Over that time the live heap grew by %d MB in Spark and by %d MB on the servers.",
              (ServerFunctions.LiveHeap.here() - executor) >> 20,
              (bench.stock.liveServerHeap() - servers) >> 20);
    } finally {
      query.stop();
      bench.drop(mirror);
    }
  }

  private String underLoad(StreamingQuery query, int round) {
    long firstBatch = query.lastProgress().batchId() + 1;
    RateLimiter pace = RateLimiter.create(CHANGES_A_SECOND);
    long total = (long) CHANGES_A_SECOND * MIRROR_SECONDS;
    long start = System.nanoTime();
    for (long done = 0; done < total; done += CHANGES_IN_A_PUT) {
      pace.acquire(CHANGES_IN_A_PUT);
      change(done, CHANGES_IN_A_PUT, round);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    query.processAllAvailable();
    long longest =
        Stream.of(query.recentProgress())
            .filter(batch -> batch.batchId() >= firstBatch)
            .mapToLong(StreamingQueryProgress::batchDuration)
            .max()
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        "A mirror under %.0f changes a second for %.0f s: its longest batch took %d ms.",
        total / seconds,
        seconds,
        longest);
  }
}
