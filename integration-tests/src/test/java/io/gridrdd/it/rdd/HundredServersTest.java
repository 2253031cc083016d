package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.it.support.CallLog;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.testkit.InMemoryGrid;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Counts the calls of each kind of job on 100 servers. None may grow with servers times tasks. */
class HundredServersTest {
  private static final int SERVERS = 100;
  private static final int ENTRIES = 20_000;
  private static final Logger LOG = LogManager.getLogger(HundredServersTest.class);

  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid(SERVERS);

  private static CallLog calls;
  private static GridContext grid;

  @BeforeAll
  static void load() {
    GRID.createPartitionedRegion("products", 1009);
    calls = new CallLog(GRID);
    grid = calls.context().with("split.count", "1").with("trust.grid.key", "true");
    grid.from(products()).saveToGrid();
  }

  @AfterAll
  static void close() {
    calls.close();
  }

  private static JavaPairRDD<Long, Product> products() {
    return LocalSpark.context().parallelize(Shop.products(ENTRIES), 2).keyBy(Product::id);
  }

  private static JavaPairRDD<Long, Product> productsByServer() {
    return products().partitionBy(grid.partitionerOf("products"));
  }

  /**
   * Plans the zip at once, so that the calls of its planning are not counted with those of its
   * tasks.
   */
  private static JavaRDD<Integer> plannedMatchCounts(JavaRDD<Long> ids) {
    JavaRDD<Integer> counts =
        grid.from(ids)
            .zipWithGridSql(Product.class, "id = ?", id -> List.of(id))
            .map(pair -> pair._2().size());
    counts.partitions();
    return counts;
  }

  private static List<CallLog.Call> callsOf(String job, Runnable action) {
    List<CallLog.Call> made = calls.of(action);
    LOG.info(
        "{}: {} calls, {} bytes sent, {} received",
        job,
        made.size(),
        made.stream().mapToLong(CallLog.Call::bytesSent).sum(),
        made.stream().mapToLong(call -> call.reply().length).sum());
    return made;
  }

  @Test
  void planningAsksEachServerOnce() {
    assertThat(callsOf("Planning", () -> grid.gridRdd(Product.class).partitions()))
        .hasSizeBetween(SERVERS, SERVERS + 1);
  }

  @Test
  void aScanMakesACallForEachTask() {
    GridRDD<Product> all = grid.gridRdd(Product.class);
    assertThat(all.partitions()).hasSize(SERVERS);
    assertThat(callsOf("A scan", () -> assertThat(all.collect()).hasSize(ENTRIES)))
        .hasSizeBetween(SERVERS, 2 * SERVERS);
  }

  @Test
  void aPartitionedSaveMakesAFewCallsForEachTask() {
    JavaPairRDD<Long, Product> pairs = productsByServer();
    assertThat(
            callsOf(
                "A save",
                () ->
                    assertThat(grid.from(pairs).saveToGemFire("products").rows())
                        .isEqualTo(ENTRIES)))
        .hasSizeBetween(SERVERS, 6 * SERVERS);
  }

  @Test
  void aPartitionedZipByKeyMakesACallForEachTask() {
    JavaRDD<Integer> counts = plannedMatchCounts(productsByServer().keys());
    assertThat(callsOf("A zip", () -> assertThat(counts.reduce(Integer::sum)).isEqualTo(ENTRIES)))
        .hasSize(SERVERS);
  }

  @Test
  void aZipByKeySendsEachElementToOneServer() {
    JavaRDD<Integer> counts = plannedMatchCounts(products().keys());
    assertThat(
            callsOf(
                    "An unpartitioned zip",
                    () -> assertThat(counts.reduce(Integer::sum)).isEqualTo(ENTRIES))
                .stream()
                .mapToInt(call -> ((ScanRequest) call.request()).selection().parameterSets().size())
                .sum())
        .isEqualTo(ENTRIES);
  }

  @Test
  void anIdleFeedAsksEachServerTwiceAndReadsNothing() {
    String token = grid.changes("products", Long.class, Product.class).token();
    assertThat(
            callsOf(
                "An idle feed",
                () ->
                    assertThat(
                            grid.changes("products", Long.class, Product.class)
                                .since(token)
                                .upserts()
                                .count())
                        .isZero()))
        .hasSizeBetween(SERVERS, 2 * SERVERS + 1)
        .allMatch(call -> call.scanned() < 100);
  }
}
