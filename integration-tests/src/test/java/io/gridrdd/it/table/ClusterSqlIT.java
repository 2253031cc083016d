package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridException;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.it.support.CapturedLog;
import io.gridrdd.it.support.InterceptingTransport;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.RegionPlugins;
import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.geode.pdx.JSONFormatter;
import org.apache.geode.pdx.PdxInstance;
import org.apache.logging.log4j.Level;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.Tuple2;

/** What only real servers can show of tables and OQL. */
class ClusterSqlIT implements ClasslessValueContract, SharedClusterFixture {
  @Override
  public void putClasslessValues(String region) {
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      stock
          .region(region)
          .put(
              1,
              JSONFormatter.fromJSON("{\"name\":\"json\",\"size\":3,\"at\":{\"tags\":[\"a\"]}}"));
      stock
          .region(region)
          .put(
              2,
              stock
                  .cache
                  .createPdxInstanceFactory("com.example.Nowhere")
                  .writeString("name", "pdx")
                  .writeInt("size", 70_000)
                  .create());
    }
  }

  @Test
  void stockClientsReadSavedAndUpdatedRows() {
    String saved = newRegion();
    writer(
            sql(
                "select 1 id, date'2024-01-02' day, 1.5bd price, named_struct('a', array(1))"
                    + " inside"),
            saved,
            "id")
        .option("pdx.identity.fields", "id")
        .save();
    String updated = newRegion();
    putClasslessValues(updated);
    sql("update grid.%s set size = size + 1000", updated);
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      PdxInstance row = (PdxInstance) stock.region(saved).get(1);
      assertThat(
              List.of(
                  row.getField("day"),
                  row.getField("price"),
                  ((PdxInstance) row.getField("inside")).getField("a"),
                  row.isIdentityField("id")))
          .containsExactly(LocalDate.of(2024, 1, 2), new BigDecimal("1.5"), List.of(1), true);
      assertThat(
              JSONFormatter.toJSON((PdxInstance) stock.region(updated).get(1))
                  .replaceAll("\\s", ""))
          .isEqualTo("{\"name\":\"json\",\"size\":1003,\"at\":{\"tags\":[\"a\"]}}");
      PdxInstance classless = (PdxInstance) stock.region(updated).get(2);
      assertThat(List.of(classless.getClassName(), classless.getField("size")))
          .containsExactly("com.example.Nowhere", 71_000);
    }
  }

  record Common(int n) {}

  record Rare(int n, String rare) {}

  @Test
  void inferenceFindsAFieldThatOnlyOneEntryOfALargeRegionHas() {
    String region = newRegion();
    JavaRDD<Integer> keys =
        rdd(List.of(0, 1))
            .flatMap(half -> IntStream.range(half * 100_000, (half + 1) * 100_000).iterator());
    grid()
        .from(keys)
        .saveToGemFire(
            region,
            key -> new Tuple2<>(key, key == 177_777 ? new Rare(key, "found") : new Common(key)));
    assertThat(rows(reader(region).load().where("rare is not null")))
        .containsExactly("177777,found");
    testGrid().gfsh("destroy region --name=" + region);
  }

  @Test
  void oqlRunsOnceByBucketOrWholeAsItsMeaningNeeds() {
    shop();
    GridContext grid = GridContext.of(session());
    Dataset<Row> plain =
        grid.gemfireOQL(
            "SELECT p.id, p.featured FROM /products p WHERE p.quantity = $1 AND p.description <>"
                + " 'count/limit'",
            3);
    assertThat(plain.schema().catalogString()).isEqualTo("struct<id:bigint,featured:boolean>");
    assertThat(plain.rdd().getNumPartitions()).isEqualTo(8);
    assertThat(plain.count()).isEqualTo(150);
    assertThat(
            rows(grid.gemfireOQL("select distinct p.featured from /products p").select("featured")))
        .containsExactly("false", "true");
    assertThat(
            grid.gemfireOQL("select p.id from /products p order by p.id desc limit 3")
                .collectAsList())
        .map(row -> row.get(0))
        .containsExactly(2999L, 2998L, 2997L);
    assertThat(rows(grid.gemfireOQL("select count(*) from /products"))).containsExactly("3000");
    assertThat(
            rows(
                grid.gemfireOQL(
                    "select p.featured, max(p.id) from /products p group by p.featured")))
        .containsExactly("false,2999", "true,2997");
    assertThat(rows(grid.gemfireOQL("select * from /customers c where c.id in $1", List.of(1, 2))))
        .containsExactly("1,customer 1", "2,customer 2");
    assertThat(grid.gemfireOQL("select p.id, p.quantity from /products p where p.id < 0").columns())
        .containsExactly("id", "quantity");
    assertThatThrownBy(() -> grid.gemfireOQL("select * from /products where"))
        .isInstanceOf(GridException.class)
        .hasMessageContaining("Syntax error");

    String region = regionOf("a");
    Dataset<Row> once = grid.gemfireOQL("select * from /" + region);
    put(region, "changed", "added");
    assertThat(rows(once)).containsExactly("a");
  }

  @Test
  void oqlLogsItsPlanWithoutItsText() {
    String region = regionOf("a");
    GridContext grid = GridContext.of(session());

    assertThat(
            CapturedLog.about(
                region,
                Level.INFO,
                () -> grid.gemfireOQL("select * from /" + region + " v where v <> 'SECRET'")))
        .singleElement()
        .asString()
        .startsWith("Planned an OQL query on region /" + region)
        .doesNotContain("SECRET");
  }

  @Test
  void aCreateThatGeodeRefusesLeavesNothing() {
    assertThatThrownBy(
            () ->
                sql(
                    "create table grid.nodisk (key_column int, a int) using gemfire options"
                        + " (persistent 'async', diskstore 'missing')"))
        .hasMessageContainingAll("Cannot create region /nodisk", "missing");
    assertThat(testGrid().gfsh("export cluster-configuration")).doesNotContain("nodisk");
  }

  @Test
  void aRetriedUpdateChangesNoRowTwice() {
    String region = regionOf(Collections.nCopies(400, 0L).toArray());
    SparkSession spark = LocalSpark.session(Map.of("spark.master", "local[2,2]")).newSession();
    Map.of(
            "spark.gemfire-grid.test",
            testGrid().locators(),
            "spark.sql.catalog.grid",
            "io.gridrdd.sql.GridCatalog",
            "spark.gridrdd.batch.size",
            "5")
        .forEach(spark.conf()::set);
    spark
        .udf()
        .register(
            "flaky",
            (UDF1<Integer, Long>)
                key -> {
                  assertThat(key == 200 && TaskContext.get().attemptNumber() == 0).isFalse();
                  return 1L;
                },
            DataTypes.LongType);
    assertThatThrownBy(
            () ->
                spark.sql(
                    "update grid."
                        + region
                        + " set value_column = value_column + flaky(key_column)"))
        .hasStackTraceContaining("could change a row twice");
    assertThat(spark.sql("select distinct value_column from grid." + region).collectAsList())
        .map(row -> row.get(0))
        .containsExactlyInAnyOrder(0L, 1L);
  }

  @Test
  void oqlTellsAQuotedRegionFromAString() {
    testGrid().createReplicatedRegion("dotted.name");
    put("dotted.name", "a", "b");
    assertThat(
            rows(
                GridContext.of(session())
                    .gemfireOQL("select v from /'dotted.name' v where v = 'b'")))
        .containsExactly("b");
  }

  private static boolean isDelete(byte[] request) {
    return Protocol.decode(request).request() instanceof ScanRequest scan
        && scan.selection().output() instanceof ScanOutput.Delete;
  }

  @Test
  void aDeleteLeavesARowThatStopsMatchingJustBeforeItsRemoval() {
    String region =
        newRegion(
            "--type=PARTITION --total-num-buckets=1 --compressor="
                + RegionPlugins.ReadHookCompressor.class.getName());
    put(region, 1L);
    try (StockClient stock = StockClient.ofPdx(testGrid());
        InterceptingTransport transport =
            new InterceptingTransport(
                testGrid(),
                (request, server) -> {
                  if (isDelete(request)) {
                    stock.probe(ServerProbe.Command.PUT_AFTER_NEXT_READ, region);
                  }
                  return server.apply(request);
                })) {
      sessionThrough(transport).sql("delete from grid." + region + " where value_column < 50");
    }
    assertThat(rows("select * from grid.%s", region)).containsExactly("0,100");
  }

  @Test
  void aDeleteHeedsTheLimitForWrites() {
    String region = newRegion("--type=REPLICATE");
    put(region, Collections.nCopies(100, 1L).toArray());
    AtomicInteger calls = new AtomicInteger();
    try (InterceptingTransport transport =
        new InterceptingTransport(
            testGrid(),
            (request, server) -> {
              calls.addAndGet(isDelete(request) ? 1 : 0);
              return server.apply(request);
            })) {
      SparkSession session = sessionThrough(transport);
      session.conf().set("spark.gridrdd.write.rate.limit", "200");
      session.sql("truncate table grid." + region);
    }
    assertThat(calls).hasValueGreaterThanOrEqualTo(5);
    assertThat(rows("select * from grid.%s", region)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "expire '3600'|refid=.REPLICATE.;entry-time-to-live;timeout=.3600.;action=.destroy.",
        "buckets '3', redundancy '1', eviction_by 'lrucount"
            + " 5'|total-num-buckets=.3.;redundant-copies=.1.;lru-entry-count;maximum=.5.;overflow-to-disk",
        "partition_by 'key_column', eviction_by 'lrumemsize"
            + " 9'|total-num-buckets=.113.;lru-memory-size;maximum=.9.;overflow-to-disk",
        "eviction_by 'lruheappercent'|lru-heap-percentage;overflow-to-disk",
        "persistent 'asynchronous', diskstore"
            + " 'DEFAULT'|persistent-replicate;disk-synchronous=.false.;disk-store-name=.DEFAULT.",
        "buckets '2', persistent 'synchronous'|persistent-partition;disk-synchronous=.true."
      })
  void aTablesOptionsReachItsRegion(String options, String patterns) {
    String region = newName();
    sql("create table grid.%s (key_column int, n int) using gemfire options (%s)", region, options);
    String configuration = configurationOf(region);
    Stream.of(patterns.split(";"))
        .forEach(pattern -> assertThat(configuration).containsPattern(pattern));
    sql("drop table grid.%s", region);
  }

  @Test
  void geodeColocatesTables() {
    String parent = newName();
    String child = newName();
    sql("create table grid.%s (key_column int, n int) using gemfire options (buckets '3')", parent);
    sql(
        "create table grid.%s (key_column int, n int) using gemfire options (partition_by"
            + " 'key_column', colocate_with '%s')",
        child, parent);
    assertThat(configurationOf(child)).containsPattern("colocated-with=./" + parent);
  }

  private String configurationOf(String region) {
    return testGrid()
        .gfsh("export cluster-configuration")
        .split("<region name=\"" + region + "\"")[1]
        .split("</region>")[0];
  }

  @Test
  void aRefusalByGfshIsGivenInItsWords() {
    assertThatThrownBy(() -> newTable("id int", "persistent 'sync', diskstore 'nowhere'"))
        .hasMessageContaining("nowhere")
        .hasMessageNotContaining("modelClass");
  }
}
