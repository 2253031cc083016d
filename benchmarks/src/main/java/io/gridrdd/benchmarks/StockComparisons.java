package io.gridrdd.benchmarks;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.geode.cache.query.Struct;

/** Races each kind of job against the best way to do it with Geode's own client. */
record StockComparisons(BenchmarkCluster bench, Report report) {
  private static final String OURS = "GridRDD";
  private static final String OQL = "client OQL";
  private static final String FEW_TASKS = "the same with split.count=1";

  private GridRddJobs jobs() {
    return new GridRddJobs(bench, 0);
  }

  private GridRddJobs inFewTasks() {
    return new GridRddJobs(bench, 1);
  }

  void scan() {
    String region = bench.trades();
    long scannedBytes = bench.floor(region);
    String readyBytes = "Geode sending as many ready bytes";
    Race race =
        new Race()
            .add(OURS, jobs()::scan)
            .add(
                "OQL `select *`",
                () -> StockClientJobs.checksum(StockClientJobs.query("select * from /trades")))
            .add("keys and parallel getAll", () -> bench.stock.getAll(region))
            .add("a function with Entry.getValue", () -> bench.stock.scanByFunction(region))
            .addUnchecked("our pages, not decoded", () -> bench.floor(region))
            .addUnchecked(readyBytes, () -> bench.stock.fetchBytes(scannedBytes))
            .warmUp(OURS, 30)
            .warmUp(readyBytes, 30)
            .run(1, 5);
    report.speedUp(
        "gridRdd, every object built",
        race.best(OURS),
        race.best("OQL `select *`", "keys and parallel getAll"),
        7);
    report.addToChart(
        "Read every object",
        race.best(OURS),
        race.best("OQL `select *`", "keys and parallel getAll"));
    report.speedUp("the same", race.best(OURS), race.best("a function with Entry.getValue"), 4);
    report.cost("the same", race.best(OURS), race.best("our pages, not decoded"), 1.6);
    report.cost("the same", race.best(OURS), race.best(readyBytes), 2.4);
  }

  void filter() {
    Race race =
        new Race()
            .add(OURS, jobs()::onePercent)
            .add(
                OQL,
                () ->
                    StockClientJobs.checksum(
                        StockClientJobs.query("select * from /trades t where t.quantity = $1", 7)))
            .warmUp(OURS, 60)
            .run(4, 9);
    report.speedUp("gridSql, 1% selected, no index", race.best(OURS), race.best(OQL), 3.5);
    report.addToChart("Filter 1%, no index", race.best(OURS), race.best(OQL));
  }

  void frames() {
    frame(
        "DataFrame, 2 of 8 columns",
        GridRddJobs::twoColumns,
        "select t.id, t.quantity from /trades t",
        row -> (Long) row[0] ^ (Integer) row[1],
        10);
    frame(
        "DataFrame, sum with GROUP BY",
        GridRddJobs::grouped,
        "select t.symbol, sum(t.quantity) from /trades t group by t.symbol",
        row -> row[0].hashCode() * ((Number) row[1]).longValue(),
        5);
  }

  private void frame(
      String name,
      ToLongFunction<GridRddJobs> job,
      String oql,
      ToLongFunction<Object[]> measure,
      double target) {
    Race race =
        new Race()
            .add(OURS, () -> job.applyAsLong(jobs()))
            .add(OQL, () -> sumOf(StockClientJobs.query(oql), measure))
            .warmUp(OURS, 60)
            .run(1, 5);
    report.speedUp(name, race.best(OURS), race.best(OQL), target);
    report.addToChart(name, race.best(OURS), race.best(OQL));
  }

  private static long sumOf(Collection<?> structs, ToLongFunction<Object[]> measure) {
    return structs.stream()
        .mapToLong(row -> measure.applyAsLong(((Struct) row).getFieldValues()))
        .sum();
  }

  void zipUnindexed() {
    long expected =
        LongStream.range(0, BenchmarkCluster.ENTRIES)
            .mapToObj(Trade::of)
            .filter(trade -> trade.account() < GridRddJobs.LOOKUPS)
            .mapToLong(Trade::checksum)
            .sum();
    Race race =
        new Race()
            .add(OURS, jobs()::zip)
            .add("expected", () -> expected)
            .addUnchecked("our own full scan", jobs()::scan)
            .run(4, 5);
    report.cost(
        "zipWithGridSql, 50,000 elements, no index",
        race.best(OURS),
        race.best("our own full scan"),
        3);
  }

  void indexed() {
    bench.withIndex(
        "venue",
        () -> {
          String baseline = "client OQL in a one-task job";
          Race race =
              new Race()
                  .beforeEach(() -> {})
                  .add(OURS, jobs()::oneVenue)
                  .add(FEW_TASKS, inFewTasks()::oneVenue)
                  .add(
                      baseline,
                      () ->
                          BenchmarkCluster.sum(
                              bench.spark.parallelize(List.of(7), 1),
                              venue ->
                                  StockClientJobs.checksum(
                                      StockClientJobs.query(
                                          "select * from /trades t where t.venue = $1", venue))))
                  .run(600, 101);
          report.cost(
              "gridSql, 0.01% selected, indexed", race.best(OURS), race.best(baseline), 1.3);
          report.addToChart("One indexed query", race.best(OURS), race.best(baseline));
          report.cost(FEW_TASKS, race.best(FEW_TASKS), race.best(baseline), Report.NO_TARGET);
        });
  }

  void zipIndexed() {
    bench.withIndex(
        "account",
        () -> {
          IntFunction<Long> queries =
              count ->
                  StockClientJobs.inParallel(
                      LongStream.range(0, count).boxed().toList(),
                      account ->
                          StockClientJobs.checksum(
                              StockClientJobs.query(
                                  "select * from /trades t where t.account = $1", account)));
          new Race()
              .addUnchecked(OURS, jobs()::zip)
              .add("warm-up", () -> queries.apply(1000))
              .run(4, 0);
          Race race =
              new Race()
                  .add(OURS, jobs()::zip)
                  .add("one query an element", () -> queries.apply(GridRddJobs.LOOKUPS))
                  .run(0, 3);
          report.speedUp(
              "zipWithGridSql, 50,000 elements, indexed",
              race.best(OURS),
              race.best("one query an element"),
              20);
          report.addToChart(
              "50,000 indexed lookups", race.best(OURS), race.best("one query an element"));
        });
  }

  void save() {
    AtomicInteger made = new AtomicInteger();
    Supplier<String> target = () -> "saved" + made.get();
    Runnable newRegion =
        () -> {
          bench.drop(target.get());
          made.incrementAndGet();
          // The first writes make the buckets, and teach the stock client where they are.
          bench.stock.putAll(bench.region(target.get(), 226, id -> id), 1000, 100);
        };
    race("saveToGemFire, 500,000 new keys", target, newRegion, 5);
    race("saveToGemFire, 500,000 overwrites", target, System::gc, 9);
    bench.drop(target.get());
  }

  private void race(String job, Supplier<String> region, Runnable beforeEach, int rounds) {
    Race race = new Race().beforeEach(beforeEach).add(OURS, () -> jobs().saveTo(region.get()));
    String[] baselines =
        IntStream.of(2000, 10_000, 50_000)
            .mapToObj(
                size -> {
                  race.add(
                      "putAll of " + size,
                      () -> bench.stock.putAll(region.get(), GridRddJobs.SAVED, size));
                  return "putAll of " + size;
                })
            .toArray(String[]::new);
    race.run(1, rounds);
    report.speedUp(job, race.best(OURS), race.best(baselines), 1.6);
    report.addToChart(job, race.best(OURS), race.best(baselines));
  }
}
