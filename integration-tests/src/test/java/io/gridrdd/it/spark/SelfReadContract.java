package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridPairRDD;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** A write whose input reads the region that it writes to sees none of its own rows. */
interface SelfReadContract extends TableFixture {
  /** How often a test's function has been called. */
  AtomicInteger CALLS = new AtomicInteger();

  /** Not Serializable, as what is saved need not be. */
  @GridRegion("tickets")
  record Ticket(@GridKey long id) {}

  private JavaRDD<Long> ids(int count) {
    return rdd(LongStream.range(0, count).boxed().toList());
  }

  private String regionOfTickets() {
    String region = newRegion();
    grid().from(ids(200).map(Ticket::new)).saveToGemFire(region);
    return region;
  }

  private long countOf(String region) {
    return grid().gridRdd(region, Object.class).count();
  }

  private void append(Dataset<Row> rows, String region) {
    writer(rows, region, "id").mode("append").save();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rdd of a table", "gridRdd", "view", "lazy cache", "Spark's catalog"})
  default void anAppendOfItsOwnRowsUnderNewKeysDoublesARegion(String route) {
    String region = regionOfTickets();
    Dataset<Row> table = reader(region).load();
    Dataset<Row> rows =
        switch (route) {
          case "rdd of a table" -> session().createDataFrame(table.toJavaRDD(), table.schema());
          case "gridRdd" ->
              session()
                  .createDataFrame(
                      grid().gridRdd(region, Ticket.class).map(t -> RowFactory.create(t.id())),
                      table.schema());
          case "view" -> {
            table.createOrReplaceTempView(region);
            yield session().table(region);
          }
          case "lazy cache" -> table.cache();
          default -> {
            sql("create table %1$s using gemfire options (regionPath '%1$s')", region);
            yield session().table(region);
          }
        };
    append(rows.selectExpr("id + 1001 id"), region);
    table.unpersist();
    assertThat(countOf(region)).isEqualTo(400);
  }

  @Test
  default void anRddSavedUnderNewKeysDoublesItsRegion() {
    String region = regionOfTickets();
    JavaRDD<Ticket> moved =
        grid().gridRdd(region, Ticket.class).map(ticket -> new Ticket(ticket.id() + 1001));
    assertThat(grid().from(moved).batchSize(7).saveToGemFire(region).rows()).isEqualTo(200);
    assertThat(countOf(region)).isEqualTo(400);
  }

  @Test
  default void anRddWhoseClassNamesTheRegionDoublesIt() {
    testGrid().createPartitionedRegion("tickets", 5);
    grid().from(ids(200).map(Ticket::new)).saveToGrid();
    JavaRDD<Ticket> moved =
        grid().gridRdd(Ticket.class).map(ticket -> new Ticket(ticket.id() + 1001));
    assertThat(grid().from(moved).saveToGrid().rows()).isEqualTo(200);
    assertThat(countOf("tickets")).isEqualTo(400);
  }

  @Test
  default void aLookupFindsNoneOfTheEntriesThatItsSaveAdds() {
    String region = regionOf(0L);
    GridContext oneByOne = grid().with("batch.size", "1").with("lookup.batch.size", "1");
    oneByOne
        .from(oneByOne.from(ids(50).map(Long::intValue)).joinWithRegion(region, Long.class))
        .saveToGemFire(region, found -> new Tuple2<>(found._1() + 25, found._2()));
    oneByOne
        .from(
            oneByOne
                .from(ids(100).map(Long::intValue).coalesce(1))
                .joinWithRegion(region, Long.class))
        .saveToGemFire(region, found -> new Tuple2<>(found._1() + 10, found._2()));
    assertThat(grid().gemfireRegion(region, Integer.class, Long.class).keys().collect())
        .containsExactlyInAnyOrder(0, 10, 25, 35);
  }

  @Test
  default void aDeleteTakesItsKeysFromTheRegionAsItWas() {
    String region = regionOfTickets();
    GridPairRDD<Long, Ticket> tickets = grid().gemfireRegion(region, Long.class, Ticket.class);
    tickets.deleteFromGemFire(region, entry -> entry._1() + 1);
    assertThat(tickets.keys().collect()).containsExactly(0L);
  }

  @Test
  default void aSaveToAnotherRegionIsOneJob() {
    GridPairRDD<Long, Ticket> tickets =
        grid().gemfireRegion(regionOfTickets(), Long.class, Ticket.class);
    String other = newRegion();
    assertThat(Metrics.of(() -> tickets.saveToGemFire(other)).tasks)
        .isEqualTo(tickets.getNumPartitions());
  }

  /** One batch, in which the stream's only row is broadcast and the region is scanned. */
  private DataStreamWriter<Row> streamOfMovedRows(String region, Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("1"), "1001");
    return reader(region)
        .load()
        .crossJoin(session().readStream().text(folder.resolve("in").toString()).hint("broadcast"))
        .selectExpr("id + bigint(value) id")
        .writeStream()
        .option("checkpointLocation", folder.resolve("checkpoint").toString());
  }

  @Test
  default void aStreamsSinkWritesAfterItsBatchHasScannedTheRegion(@TempDir Path folder)
      throws Exception {
    String region = regionOfTickets();
    StreamingQuery query =
        streamOfMovedRows(region, folder)
            .format("gemfire")
            .option("region.path", region)
            .option("primary.key.column.name", "id")
            .start();
    query.processAllAvailable();
    query.stop();
    assertThat(countOf(region)).isEqualTo(400);
  }

  @Test
  default void foreachBatchWritesAfterItsBatchHasScannedTheRegion(@TempDir Path folder)
      throws Exception {
    String region = regionOfTickets();
    StreamingQuery query =
        streamOfMovedRows(region, folder)
            .foreachBatch((VoidFunction2<Dataset<Row>, Long>) (batch, id) -> append(batch, region))
            .start();
    query.processAllAvailable();
    query.stop();
    assertThat(countOf(region)).isEqualTo(400);
  }

  private String tableOf(String ids) {
    String table = "grid." + newName();
    sql(
        "create table %s using gemfire options (`primary.key.column.name` 'id', buckets '5') as"
            + " select id, 0 n from %s",
        table, ids);
    return table;
  }

  @Test
  default void aMergeReadsItsSourceOnce() {
    String table = tableOf("range(20)");
    String source = newName();
    CALLS.set(0);
    session()
        .createDataFrame(
            ids(10).map(id -> RowFactory.create(id, CALLS.incrementAndGet())),
            session().table(table).schema())
        .createOrReplaceTempView(source);
    sql("merge into %s t using %s s on t.id = s.id when matched then update set *", table, source);
    assertThat(CALLS).hasValue(10);
    assertThat(rows("select sum(n) from %s", table)).containsExactly("55");
  }

  @Test
  default void anUpdateJudgesEachRowOnce() {
    String table = tableOf("range(20)");
    CALLS.set(0);
    session()
        .udf()
        .register(
            "counted",
            (UDF1<Long, Boolean>) id -> CALLS.incrementAndGet() > 0,
            DataTypes.BooleanType);
    sql("update %s set n = 1 where counted(id)", table);
    assertThat(CALLS).hasValue(20);
  }

  /** Deletes the rows whose id has no successor in a table, and loses its shuffles near the end. */
  private void deleteRowsWithoutSuccessor(String table, String successors) {
    var session = newSession();
    session.conf().set("spark.sql.adaptive.enabled", "false");
    session.conf().set("spark.sql.autoBroadcastJoinThreshold", "-1");
    session.conf().set("spark.sql.sources.v2.bucketing.enabled", "false");
    session.conf().set("spark.sql.shuffle.partitions", "6");
    // By these checksums, newer Sparks would fail the job themselves.
    session.conf().set("spark.sql.shuffle.orderIndependentChecksum.enabled", "false");
    session
        .conf()
        .set("spark.sql.shuffle.orderIndependentChecksum.enableFullRetryOnMismatch", "false");
    session
        .udf()
        .register(
            "absent",
            (UDF1<Long, Boolean>)
                id -> {
                  LostShuffles.failLastTaskOnce();
                  return id == null;
                },
            DataTypes.BooleanType);
    session.sql(
        "delete from %s t where absent((select max(s.id) from %s s where s.id = t.id + 1))"
            .formatted(table, successors));
  }

  @Test
  default void aDeleteWithASubqueryOnItsOwnTableIsNotComputedAgain() {
    String table = tableOf("range(200) where id % 5 < 4");
    assertThatThrownBy(() -> deleteRowsWithoutSuccessor(table, table))
        .hasStackTraceContaining("its condition reads the table");
    assertThat(rows("select count(*) from %s where id %% 5 < 3", table)).containsExactly("120");
  }

  @Test
  default void aDeleteWithASubqueryOnAnotherTableSurvivesALostShuffle() {
    String table = tableOf("range(200) where id % 5 < 4");
    deleteRowsWithoutSuccessor(table, "(select id from range(200) where id % 5 < 4)");
    assertThat(rows("select id %% 5, count(*) from %s group by 1", table))
        .isEqualTo(List.of("0,40", "1,40", "2,40"));
  }
}
