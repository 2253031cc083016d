package io.gridrdd.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.GridContext;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.partitioning.PlacedBucket;
import io.gridrdd.internal.partitioning.Planner;
import io.gridrdd.internal.partitioning.SplitOptions;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Measures scans of other types and sizes, and their effect on the grid's other clients. */
record ScanVariations(BenchmarkCluster bench, Report report) {
  /** An entry with the types that cost most to decode. */
  record Payment(
      long id,
      LocalDate day,
      Instant at,
      LocalDateTime local,
      BigDecimal amount,
      BigDecimal fee,
      String symbol,
      String note) {}

  /** An entry of 10 KB. */
  record Document(long id, String text) {}

  private static final int DOCUMENTS = 50_000;
  private static final int SAMPLED_GETS = 3000;
  private static final String RATE_LIMIT = "200000";

  void types() {
    String trades = bench.trades();
    String payments =
        bench.region(
            "payments",
            BenchmarkCluster.ENTRIES,
            id ->
                new Payment(
                    id,
                    LocalDate.ofEpochDay(id % 9999),
                    Instant.ofEpochSecond(id, 1000),
                    LocalDateTime.ofEpochSecond(id, 0, ZoneOffset.UTC),
                    BigDecimal.valueOf(id, 2),
                    BigDecimal.valueOf(id % 999, 2),
                    Trade.of(id).symbol(),
                    Trade.of(id).note()));
    String documents =
        bench.region("documents", DOCUMENTS, id -> new Document(id, "0123456789".repeat(1000)));
    String plain = "our scan of plain fields";
    Race race =
        new Race()
            .addUnchecked(plain, () -> BenchmarkCluster.checksum(bench.read(trades)))
            .addUnchecked(
                "payments",
                () ->
                    BenchmarkCluster.sum(
                        bench.grid.gridRdd(payments, Payment.class),
                        payment -> payment.day().getYear() + payment.amount().scale()))
            .addUnchecked(
                "documents",
                () ->
                    BenchmarkCluster.sum(
                        bench.grid.gridRdd(documents, Document.class),
                        document -> document.text().length()))
            .addUnchecked("those pages, not decoded", () -> bench.floor(documents))
            .run(3, 5);
    report.cost(
        "gridRdd with java.time and BigDecimal fields",
        race.best("payments"),
        race.best(plain),
        1.8);
    report.cost(
        "gridRdd, 50,000 values of 10 KB",
        race.best("documents"),
        race.best("those pages, not decoded"),
        Report.NO_TARGET);
    List.of(payments, documents).forEach(bench::drop);
  }

  Race.Times scanTimes(String name) {
    return new Race()
        .add(name, () -> BenchmarkCluster.checksum(bench.read(bench.trades())))
        .run(6, 7)
        .best(name);
  }

  /** Returns a note on memory. */
  String growth() {
    bench.drop(BenchmarkCluster.TRADES);
    String small = bench.tradesIn("million", 1_000_000);
    String large = bench.tradesIn("ten-million", 10_000_000);
    // A bucket that needs several pages is read in order of key hash, which costs more per entry.
    // This region has that cost too, so it separates the size of buckets from that of the region.
    String tenthOfTheBuckets = bench.tradesIn("million-in-large-buckets", 1_000_000, 12);
    String sameBuckets = "the same on 1,000,000 in 12 buckets";
    Race race =
        new Race()
            .addUnchecked(
                sameBuckets, () -> BenchmarkCluster.checksum(bench.read(tenthOfTheBuckets)))
            .addUnchecked(
                "the same on 1,000,000", () -> BenchmarkCluster.checksum(bench.read(small)))
            .addUnchecked(large, () -> BenchmarkCluster.checksum(bench.read(large)))
            .run(3, 5);
    report.cost(
        "gridRdd, 10,000,000 entries", race.best(large), race.best("the same on 1,000,000"), 11);
    report.cost(
        "gridRdd, 10,000,000 entries, with buckets of equal size",
        race.best(large),
        race.best(sameBuckets),
        Report.NO_TARGET);
    String note =
        "Live heap in mid-scan above that at rest, in MB: with 1,000,000 entries "
            + memory(small)
            + "; with 10,000,000 "
            + memory(large)
            + ".";
    List.of(small, tenthOfTheBuckets, large).forEach(bench::drop);
    return note;
  }

  /** Holds both tasks at their 100,000th row, and collects garbage everywhere. */
  private String memory(String region) {
    long executor = ServerFunctions.LiveHeap.here();
    long servers = bench.stock.liveServerHeap();
    Pause.arrived = new CountDownLatch(2);
    Pause.released = new CountDownLatch(1);
    Future<Long> scan =
        BackgroundThreads.start(
            () ->
                bench
                    .read(region)
                    .splitCount(1)
                    .mapPartitions(
                        trades -> {
                          Iterators.advance(trades, 100_000);
                          Pause.arrived.countDown();
                          Pause.released.await();
                          return trades;
                        })
                    .count());
    Uninterruptibles.awaitUninterruptibly(Pause.arrived);
    long serversInScan = bench.stock.liveServerHeap();
    String note =
        String.format(
            Locale.ROOT,
            "executor %.0f and both servers %.0f",
            (ServerFunctions.LiveHeap.here() - executor) / 1e6,
            (serversInScan - servers) / 1e6);
    Pause.released.countDown();
    BackgroundThreads.await(scan);
    return note;
  }

  private static final class Pause {
    static volatile CountDownLatch arrived = new CountDownLatch(0);
    static volatile CountDownLatch released = new CountDownLatch(0);
  }

  /** Returns a note on the latency of gets. */
  String neighbours() {
    String region = bench.trades();
    p99(region);
    return String.format(
        Locale.ROOT,
        "The p99 of a stock client's gets, in ms: %.2f at rest, %.2f during scans, and %.2f during"
            + " scans with read.rate.limit=%s.",
        p99(region),
        p99During(bench.grid, region),
        p99During(bench.grid.with("read.rate.limit", RATE_LIMIT), region),
        RATE_LIMIT);
  }

  private double p99During(GridContext grid, String region) {
    AtomicBoolean isOver = new AtomicBoolean();
    Future<Boolean> scans =
        BackgroundThreads.start(
            () -> {
              while (!isOver.get()) {
                BenchmarkCluster.checksum(grid.gridRdd(region, Trade.class).mapByFieldNames());
              }
              return true;
            });
    double p99 = p99(region);
    isOver.set(true);
    BackgroundThreads.await(scans);
    return p99;
  }

  /** One get about every millisecond. */
  private double p99(String region) {
    long[] nanos =
        new Random(1)
            .longs(SAMPLED_GETS, 0, BenchmarkCluster.ENTRIES)
            .map(
                key -> {
                  LockSupport.parkNanos(1_000_000);
                  long start = System.nanoTime();
                  requireNonNull(bench.stock.region(region).get(key));
                  return System.nanoTime() - start;
                })
            .sorted()
            .toArray();
    return nanos[SAMPLED_GETS * 99 / 100] / 1e6;
  }

  /** Returns a note on the planner's time. */
  static String planner() {
    Random random = new Random(1);
    List<PlacedBucket> buckets =
        IntStream.range(0, 100_000)
            .mapToObj(id -> new PlacedBucket(id, random.nextInt(1000), random.nextInt(1 << 30)))
            .toList();
    return "The planner, for 1,000 servers and 100,000 buckets, in ms: "
        + new Race()
            .add("plan", () -> Planner.partitioned(1000, buckets, new SplitOptions(0, 0, 2)).size())
            .run(0, 5)
            .best("plan")
        + ".";
  }
}
