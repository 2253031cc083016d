package io.gridrdd.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.GridContext;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.ServerProbe.Command;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.geode.cache.Region;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No job ends a server whose heap is small, or keeps its application from reading and writing. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SmallHeapIT implements ClusterFixture, TableFixture {
  /** Geode's defaults, which have no critical threshold. */
  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .serverJvmOptions("-Xmx400m", "-XX:+Use" + System.getProperty("heap.gc", "G1") + "GC")
              .property("off-heap-memory-size", "32m"));

  /** Rows of 1 KB that no encoding makes smaller. */
  private static final String ROWS =
      "select id, 0 n, repeat(md5(string(id)), 32) body from range(0, %d, 1, 16)";

  private static final String REPLICATED = "persistent 'none'";
  private static final int GIGABYTE = 1_000_000;

  record Counter(long n) {}

  private StockClient application;
  private Region<Object, Object> sessions;

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  @BeforeEach
  void startApplication() {
    LocalSpark.session(Map.of("spark.master", "local[8]"));
    patience("60s");
    application = StockClient.ofPdx(CLUSTER);
    sessions = application.region(newRegion("--type=PARTITION_REDUNDANT --total-num-buckets=2"));
    sessions.put(0, "open");
  }

  @AfterEach
  void theApplicationAndTheNextJobGoOn() {
    try {
      assertThat(sessions.get(0)).isEqualTo("open");
      sessions.put(1, "open");
      assertThat(CLUSTER.servers())
          .allSatisfy(
              server ->
                  assertThat(CLUSTER.log(server)).doesNotContain("OutOfMemory", "OutOfOffHeap"));
      patience("60s");
      String next = create("row", "buckets '2'");
      load(next, 20_000);
      sql("drop table %s", next);
    } finally {
      application.close();
    }
  }

  private void patience(String timeout) {
    session().conf().set("spark.gridrdd.retry.timeout", timeout);
  }

  private String create(String kind, String options) {
    String table = "grid." + newName();
    sql(
        "create table %s (id bigint, n int, body string) using %s options (%s, %s)",
        table,
        kind,
        options,
        kind.equals("row") ? "primary.key.column.name 'id'" : NO_SWEEP_DURING_THE_TESTS);
    return table;
  }

  private void load(String table, int rows) {
    sql("insert into %s " + ROWS, table, rows);
  }

  private void overfill(String table, String memory) {
    patience("3s");
    CompletableFuture<Void> load =
        BackgroundThreads.start(
            () -> {
              assertThatThrownBy(() -> load(table, GIGABYTE))
                  .hasMessageContainingAll("low on memory", memory, "add memory or servers");
              return null;
            });
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () -> {
              assertThat(sessions.get(0)).isEqualTo("open");
              sessions.put(2, "open");
              return load.isDone();
            });
    BackgroundThreads.await(load);
    patience("60s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"buckets '13'", REPLICATED})
  void aLoadThatDoesNotFitFailsAndTheTableCanBeReadAndEmptied(String options) {
    String table = create("row", options);
    overfill(table, "MB of heap");

    long rows = session().table(table).count();
    assertThat(rows).isGreaterThan(100_000);
    Dataset<Row> inManyPages =
        session().read().option("split.count", 8).option("page.bytes", "64m").table(table);
    assertThat(inManyPages.selectExpr("sum(length(body))").first().getLong(0))
        .isEqualTo(1024 * rows);
    assertThatThrownBy(() -> countAmong(table, 1_000_000, "2s"))
        .hasMessageContaining("shorter IN list");
    assertThat(countAmong(table, 100_000, "60s")).isZero();
    sql("truncate table %s", table);
    assertThat(session().table(table).count()).isZero();
    sql("drop table %s", table);
  }

  /** Every task sends the whole list. */
  private long countAmong(String table, int values, String patience) {
    return GridContext.of(session())
        .with("retry.timeout", patience)
        .gridRdd(regionNameOf(table), Counter.class)
        .mapByFieldNames()
        .where("n in ?", LongStream.rangeClosed(1, values).boxed().toList())
        .splitCount(4)
        .count();
  }

  @Test
  void aColumnLoadThatDoesNotFitLeavesNothing() {
    String table = create("column", "buckets '8'");
    overfill(table, "MB of heap");

    assertThat(session().table(table).count()).isZero();
    assertThat(inspect(regionNameOf(table)).layout().bytes()).isLessThan(30 << 20);
    sql("drop table %s", table);
  }

  @Test
  void anOffHeapRegionIsNotFilledEither() {
    String region = newRegion("--type=PARTITION --total-num-buckets=4 --off-heap");
    String table = "grid." + newName();
    sql(
        "create table %s (id bigint, n int, body string) using gemfire options (region.path '%s',"
            + " primary.key.column.name 'id')",
        table, region);
    overfill(table, "MB of off-heap memory");
    CLUSTER.gfsh("destroy region --name=" + region);
  }

  @Test
  void repeatedUpdatesOfAColumnTableKeepBoundedGarbage() {
    String table = create("column", "buckets '8'");
    load(table, 34_000);
    long oneVersion = inspect(regionNameOf(table)).layout().bytes();
    for (int round = 0; round < 12; round++) {
      Dataset<Row> running = sql("select sum(n), max(body) from %s", table);
      running.queryExecution().executedPlan();
      sql("update %s set n = n + 1", table);

      assertThat(running.collectAsList().get(0).getLong(0)).isEqualTo(34_000L * round);
      assertThat(inspect(regionNameOf(table)).layout().bytes()).isLessThan(4 * oneVersion);
    }
    sql("drop table %s", table);
  }

  @Test
  void aQueryWhoseResultsDoNotFitIsRefused() {
    String table = create("row", REPLICATED);
    load(table, 20_000);
    String region = regionNameOf(table);
    GridContext grid = GridContext.of(session());

    List<Integer> many = IntStream.range(0, 25).boxed().toList();
    assertThatThrownBy(
            () -> grid.gemfireOQL("select a.id, b.id from /%1$s a, /%1$s b".formatted(region)))
        .hasMessageContaining("too little memory for the query's results");
    // These results share their values, and grow only as they are serialized.
    assertThatThrownBy(() -> grid.gemfireOQL("select a, b from /" + region + " a, $1 b", many))
        .hasMessageContaining("too little memory for the query's results");
    sql("drop table %s", table);
  }

  /** Geode cannot take a threshold away again, so this comes last. */
  @Order(Integer.MAX_VALUE)
  @Test
  void belowACriticalThresholdALoadStopsAndAboveItRowsCanBeRemoved() {
    String failed = create("column", "buckets '8'");
    String kept = create("column", "buckets '8'");
    load(kept, 100_000);
    try {
      application.probe(Command.SET_CRITICAL_HEAP, "70");
      overfill(failed, "MB of heap");
      assertThat(inspect(regionNameOf(failed)).layout().bytes()).isLessThan(30 << 20);

      application.probe(Command.SET_CRITICAL_HEAP, "5");
      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> sessions.put(3, "open"))
                      .hasStackTraceContaining("low on memory"));
      sql("delete from %s where id < 10", kept);
      assertThat(session().table(kept).count()).isEqualTo(99_990);
      sql("truncate table %s", kept);
      assertThat(inspect(regionNameOf(kept)).layout().bytes()).isLessThan(1 << 20);
    } finally {
      application.probe(Command.SET_CRITICAL_HEAP, "100");
    }
    sql("drop table %s", failed);
    sql("drop table %s", kept);
  }
}
