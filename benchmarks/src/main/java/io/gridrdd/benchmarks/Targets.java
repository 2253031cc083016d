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
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The jobs that have a target beside the stock client. */
record Targets(Bench bench) {
  private static final String OURS = "GridRDD";
  private static final String OQL = "client OQL";
  private static final int LOOKUPS = 50_000;
  private static final int SAVED = 500_000;

  private long scanAll() {
    return Bench.checksum(bench.read(bench.trades()));
  }

  void scan() {
    String region = bench.trades();

    Race race =
        new Race()
            .add(OURS, this::scanAll)
            .add("OQL `select *`", () -> Stock.checksum(Stock.query("select * from /trades")))
            .add("keys and parallel getAll", () -> bench.stock.getAll(region))
            .add("a function with Entry.getValue", () -> bench.stock.scanByFunction(region))
            .addUnchecked("our pages, not decoded", () -> bench.floor(region))
            .warmUp(OURS, 8)
            .run(1, 5);
    Race.printSpeedUp(
        "gridRdd, every object built",
        race.best(OURS),
        race.best("OQL `select *`", "keys and parallel getAll"),
        7);
    Race.printSpeedUp("the same", race.best(OURS), race.best("a function with Entry.getValue"), 4);
    Race.printCost("the same", race.best(OURS), race.best("our pages, not decoded"), 1.6);
  }

  void filter() {
    String region = bench.trades();
    Race race =
        new Race()
            .add(OURS, () -> Bench.checksum(bench.read(region).where("quantity = ?", 7)))
            .add(
                OQL,
                () ->
                    Stock.checksum(Stock.query("select * from /trades t where t.quantity = $1", 7)))
            .run(4, 7);
    Race.printSpeedUp("gridSql, 1% selected, no index", race.best(OURS), race.best(OQL), 3);
  }

  private Dataset<Row> table() {
    return bench
        .session
        .read()
        .format("gemfire")
        .option("value.class", Trade.class.getName())
        .option("data.as.pdx", "true")
        .load(bench.trades());
  }

  void frames() {
    Race race =
        new Race()
            .add(
                OURS,
                () ->
                    table()
                        .select("id", "quantity")
                        .selectExpr("sum(id ^ quantity)")
                        .first()
                        .getLong(0))
            .add(
                "client OQL projection",
                () ->
                    sumOf(
                        Stock.query("select t.id, t.quantity from /" + bench.trades() + " t"),
                        row -> (Long) row[0] ^ (Integer) row[1]))
            .warmUp(OURS, 8)
            .run(1, 3);
    Race.printSpeedUp(
        "DataFrame, 2 of 8 columns", race.best(OURS), race.best("client OQL projection"), 8);
    race =
        new Race()
            .add(
                OURS,
                () ->
                    table().groupBy("symbol").sum("quantity").collectAsList().stream()
                        .mapToLong(row -> row.getString(0).hashCode() * row.getLong(1))
                        .sum())
            .add(
                OQL,
                () ->
                    sumOf(
                        Stock.query(
                            "select t.symbol, sum(t.quantity) from /trades t group by t.symbol"),
                        row -> row[0].hashCode() * ((Number) row[1]).longValue()))
            .warmUp(OURS, 8)
            .run(1, 3);
    Race.printSpeedUp("DataFrame, sum with GROUP BY", race.best(OURS), race.best(OQL), 5);
  }

  private static long sumOf(Collection<?> structs, ToLongFunction<Object[]> measure) {
    return structs.stream()
        .mapToLong(row -> measure.applyAsLong(((Struct) row).getFieldValues()))
        .sum();
  }

  private long zip() {
    return Bench.sum(
        bench
            .grid
            .from(bench.ids(LOOKUPS))
            .mapByFieldNames()
            .zipWithGridSql(bench.trades(), Trade.class, "account = ?", account -> List.of(account))
            .values(),
        trades -> trades.stream().mapToLong(Trade::checksum).sum());
  }

  void zipUnindexed() {
    long expected =
        LongStream.range(0, Bench.ENTRIES)
            .mapToObj(Trade::of)
            .filter(trade -> trade.account() < LOOKUPS)
            .mapToLong(Trade::checksum)
            .sum();
    Race race =
        new Race()
            .add(OURS, this::zip)
            .add("expected", () -> expected)
            .addUnchecked("our own full scan", this::scanAll)
            .run(4, 5);
    Race.printCost(
        "zipWithGridSql, 50,000 elements, no index",
        race.best(OURS),
        race.best("our own full scan"),
        3);
  }

  private void withIndex(String field, Runnable measurement) {
    bench.cluster.gfsh(
        "create index --name="
            + field
            + " --expression=t."
            + field
            + " --region='/"
            + bench.trades()
            + " t'");
    bench.stock.liveServerHeap();
    measurement.run();
    bench.cluster.gfsh("destroy index --name=" + field + " --region=" + bench.trades());
  }

  void indexed() {
    withIndex(
        "venue",
        () -> {
          String baseline = "client OQL in a one-task job";
          Race race =
              new Race()
                  .beforeEach(() -> {})
                  .add(OURS, () -> Bench.checksum(bench.read(bench.trades()).where("venue = ?", 7)))
                  .add(
                      baseline,
                      () ->
                          Bench.sum(
                              bench.spark.parallelize(List.of(7), 1),
                              venue ->
                                  Stock.checksum(
                                      Stock.query(
                                          "select * from /trades t where t.venue = $1", venue))))
                  .run(150, 51);
          Race.printCost(
              "gridSql, 0.01% selected, indexed", race.best(OURS), race.best(baseline), 1.5);
        });
  }

  void zipIndexed() {
    withIndex(
        "account",
        () -> {
          IntFunction<Long> queries =
              count ->
                  Stock.inParallel(
                      LongStream.range(0, count).boxed().toList(),
                      account ->
                          Stock.checksum(
                              Stock.query(
                                  "select * from /trades t where t.account = $1", account)));
          new Race()
              .addUnchecked(OURS, this::zip)
              .add("warm-up", () -> queries.apply(1000))
              .run(4, 0);
          Race race =
              new Race()
                  .add(OURS, this::zip)
                  .add("one query an element", () -> queries.apply(LOOKUPS))
                  .run(0, 3);
          Race.printSpeedUp(
              "zipWithGridSql, 50,000 elements, indexed",
              race.best(OURS),
              race.best("one query an element"),
              20);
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
    race("saveToGemFire, 500,000 new keys", target, newRegion, 3);
    race("saveToGemFire, 500,000 overwrites", target, System::gc, 5);
    bench.drop(target.get());
  }

  private void race(String job, Supplier<String> region, Runnable beforeEach, int rounds) {
    Race race =
        new Race()
            .beforeEach(beforeEach)
            .add(
                OURS,
                () ->
                    bench
                        .grid
                        .from(bench.ids(SAVED).map(Trade::of))
                        .saveToGemFire(region.get())
                        .rows());
    String[] baselines =
        IntStream.of(2000, 10_000, 50_000)
            .mapToObj(
                size -> {
                  race.add(
                      "putAll of " + size, () -> bench.stock.putAll(region.get(), SAVED, size));
                  return "putAll of " + size;
                })
            .toArray(String[]::new);
    race.run(1, rounds);
    Race.printSpeedUp(job, race.best(OURS), race.best(baselines), 1.2);
  }
}
