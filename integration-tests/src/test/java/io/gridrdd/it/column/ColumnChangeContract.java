package io.gridrdd.it.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.it.support.CallLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

interface ColumnChangeContract extends ColumnFixture {
  private String totals(String table) {
    return rows("select count(*), sum(id) from %s", table).get(0);
  }

  /** Gives a session the function {@code meanwhile}, which runs an action in a task, once. */
  private SparkSession sessionThatRunsMeanwhile(Runnable action) {
    SharedWithTasks.values = new Object[] {new AtomicReference<>(action)};
    SparkSession session = newSession();
    session
        .udf()
        .register(
            "meanwhile",
            (UDF1<Long, Long>)
                id -> {
                  // Only one task waits, which leaves a core for the action's own jobs.
                  if (((AtomicReference<?>) SharedWithTasks.values[0]).getAndSet(null)
                      instanceof Runnable once) {
                    BackgroundThreads.await(
                        BackgroundThreads.start(
                            () -> {
                              once.run();
                              return once;
                            }));
                  }
                  return id;
                },
            DataTypes.LongType);
    return session;
  }

  @Test
  default void rowsAreUpdatedDeletedMergedAndTruncated() {
    String table = numbers("partition_by 'name'");
    sql("delete from %s where id >= 100", table);
    sql("delete from %s where id %% 2 = 1", table);
    sql("update %s set id = id + 1000, name = 'moved' where id < 10", table);
    assertThat(totals(table)).isEqualTo("50,7450");
    sql(
        """
        merge into %s t using (select id from range(10, 14)) s on t.id = s.id
        when matched and t.id = 10 then delete
        when matched then update set name = 'merged'
        when not matched then insert (id, name) values (s.id, 'new')
        when not matched by source and t.id between 15 and 1006 then delete
        """,
        table);
    assertThat(rows("select * from %s", table))
        .containsExactly("1008,moved", "11,new", "12,merged", "13,new", "14,n4");
    sql("truncate table %s", table);
    assertThat(totals(table)).isEqualTo("0,null");
  }

  @Test
  default void aStatementMayReadTheTableThatItChanges() {
    String table = numbers();
    sql("insert into %s select id + 1000, name from %<s", table);
    sql("delete from %s where id > (select avg(id) from %<s)", table);
    sql("insert overwrite %s select id * 2, name from %<s where id < 3", table);
    assertThat(rows("select * from %s", table)).containsExactly("0,n0", "2,n1", "4,n2");
  }

  @Test
  default void someRowsOrPartitionsAreOverwritten() throws NoSuchTableException {
    String table = "grid." + newName();
    sql(
        "create table %s (v int, p string) using column partitioned by (p) options (buckets '3')",
        table);
    sql("insert into %s values (1, 'a'), (2, 'b'), (3, null), (4, 'c')", table);
    sql("insert overwrite %s partition (p = 'a') values (10)", table);
    sql("select * from values (20, 'b'), (30, null) t(v, p)").writeTo(table).overwritePartitions();
    assertThat(rows("select * from %s", table)).containsExactly("10,a", "20,b", "30,null", "4,c");
  }

  @Test
  default void aBinaryPartitionCountsOnceHoweverManyRowsOverwriteIt() {
    String table = "grid." + newName();
    sql(
        "create table %s (v int, p binary) using column partitioned by (p) options (buckets '3')",
        table);
    sql("insert into %s values (1, x'0A'), (2, x'0B')", table);
    try (CallLog calls = new CallLog(testGrid())) {
      SparkSession spark = newSession();
      spark.conf().set("spark.gemfire-grid.test", calls.locators());
      spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
      List<CallLog.Call> sent =
          calls.of(
              () -> spark.sql("insert overwrite " + table + " select 3, x'0B' from range(5000)"));
      assertThat(sent)
          .filteredOn(call -> call.request() instanceof ScanRequest)
          .extracting(CallLog.Call::bytesSent)
          .isNotEmpty()
          .allMatch(bytes -> bytes < 5000);
    }
    assertThat(rows("select hex(p), v, count(*) from %s group by p, v", table))
        .containsExactly("0A,1,1", "0B,3,5000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into %s select id, if(id = 999, raise_error('broken'), 'x') from range(0, 1000, 1,"
            + " 1)",
        "insert overwrite %s select id, if(id = 999, raise_error('broken'), 'x') from range(0,"
            + " 1000, 1, 1)",
        "update %s set name = if(id = 999, raise_error('broken'), 'x')"
      })
  default void aFailedStatementLeavesNoTrace(String statement) {
    String table = numbers("column_retention '1s'");
    List<String> keys = keysOf(table);
    assertThatThrownBy(() -> sql(statement, table)).hasStackTraceContaining("broken");
    assertThat(rows("select count(*), max(name) from %s", table)).containsExactly("1000,n9");
    await()
        .pollInSameThread()
        .untilAsserted(() -> assertThat(keysOf(table)).hasSameElementsAs(keys));
  }

  @Test
  default void aQuerySeesTheVersionThatItPlanned() {
    String table = numbers();
    Dataset<Row> query =
        sessionThatRunsMeanwhile(() -> sql("insert overwrite %s values (-1, 'x')", table))
            .sql("select count(*) from %s a join %<s b on meanwhile(a.id) = b.id".formatted(table));
    assertThat(rows(query)).containsExactly("1000");
    assertThat(totals(table)).isEqualTo("1,-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "static | select * from %s",
        "dynamic | select * from %s",
        "static | select inline(rows) from (select (select max(id) from range(3)) first, (select"
            + " collect_list(struct(*)) from %s) rows) where first is not null"
      })
  default void anOverwriteFromItselfKeepsEachRowOnceWhileOthersInsert(String mode, String query) {
    String table = numbers();
    AtomicInteger inserted = new AtomicInteger();
    SparkSession session = newSession();
    session.conf().set("spark.sql.sources.partitionOverwriteMode", mode);
    Rule<LogicalPlan> insertAfterEachPlanning =
        new Rule<>() {
          @Override
          public LogicalPlan apply(LogicalPlan plan) {
            BackgroundThreads.await(
                BackgroundThreads.start(
                    () ->
                        sql(
                            "insert into %s values (%d, 'late')",
                            table, -inserted.incrementAndGet())));
            return plan;
          }
        };
    session
        .experimental()
        .extraOptimizations_$eq(ScalaBridge.toScala(List.of(insertAfterEachPlanning)));

    session.sql("insert overwrite " + table + " " + query.formatted(table));

    assertThat(inserted).hasPositiveValue();
    assertThat(rows("select count(*), count(distinct id) from %s", table))
        .containsExactly("%d,%<d".formatted(1000 + inserted.get()));
  }

  @Test
  default void anUpdateAndAnInsertAtOnceBothSucceed() {
    String table = numbers();
    sessionThatRunsMeanwhile(() -> sql("insert into %s values (5, 'late')", table))
        .sql("update " + table + " set id = meanwhile(id) + 1");
    assertThat(totals(table)).isEqualTo("1001,500505");
  }

  @Test
  default void ofTwoChangesOfRowsAtOnceTheSecondFails() {
    String table = numbers();
    SparkSession slower =
        sessionThatRunsMeanwhile(() -> sql("delete from %s where id = 999", table));
    assertThatThrownBy(
            () -> slower.sql("update " + table + " set id = meanwhile(id) + 1 where id < 5"))
        .hasStackTraceContaining("another statement changed its rows");
    assertThat(totals(table)).isEqualTo("999,498501");
  }

  @Test
  default void manySmallInsertsAtOnceAllArriveAndAreMerged() {
    String table = columnTable("id bigint", "column_retention '2s'");
    BackgroundThreads.forEach(
        List.of(newSession(), newSession(), newSession()),
        writer ->
            IntStream.range(0, 10)
                .forEach(id -> writer.sql("insert into " + table + " values (" + id + ")")));
    sql("insert into %s values (0)", table);
    assertThat(totals(table)).isEqualTo("31,135");
    await().pollInSameThread().untilAsserted(() -> assertThat(headsOf(table)).isLessThan(6));
    assertThat(totals(table)).isEqualTo("31,135");
  }

  @Test
  default void aQueryOfAVersionThatWasSweptFailsAndSaysWhy() {
    String table = numbers("column_retention '1s'");
    Dataset<Row> old = sql("select * from %s", table);
    assertThat(old.collectAsList()).hasSize(1000);
    sql("truncate table %s", table);
    await()
        .pollInSameThread()
        .untilAsserted(() -> assertThat(keysOf(table)).containsExactly("0|manifest"));
    assertThatThrownBy(old::collect).hasMessageContaining("because of COLUMN_RETENTION");
  }

  @Test
  default void aWriteOutlastsTheRetentionWhileOthersSweep() {
    String table = numbers("column_retention '1s'");
    sessionThatRunsMeanwhile(
            () -> {
              Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1500));
              sql("delete from %s where id >= 0", table);
            })
        .sql(
            "insert into "
                + table
                + " select if(id = 900, meanwhile(id), id), 'x' from range(0, 1000, 1, 1)");
    assertThat(totals(table)).isEqualTo("1000,499500");
  }

  @Test
  default void aTableThatHasLostItsManifestSaysSoUntilItIsOverwritten() {
    String table = numbers();
    grid().region(regionNameOf(table), String.class, byte[].class).delete("0|manifest");
    assertThatThrownBy(() -> sql("insert into %s values (1, 'x')", table))
        .hasMessageContaining("was lost");
    assertThatThrownBy(() -> totals(table)).hasMessageContaining("was lost");
    sql("insert overwrite %s values (1, 'x')", table);
    assertThat(totals(table)).isEqualTo("1,1");
  }

  @ParameterizedTest
  @CsvSource({"append, 'a,1 a,1 b,1'", "complete, 'a,2 b,1'"})
  default void aReplayedBatchOfAStreamIsWrittenOnce(
      String mode, String expected, @TempDir Path input, @TempDir Path checkpoint)
      throws Exception {
    String table = columnTable("value string, count bigint");
    Files.writeString(input.resolve("1"), "a\na\nb");
    for (int run = 0; run < 2; run++) {
      Dataset<Row> words = session().readStream().text(input.toString());
      StreamingQuery query =
          (mode.equals("append")
                  ? words.selectExpr("1 count", "value")
                  : words.groupBy("value").count())
              .writeStream()
              .format("column")
              .outputMode(mode)
              .option("checkpointLocation", checkpoint.toString())
              .toTable(table);
      query.processAllAvailable();
      query.stop();
      // Without its commit record, Spark runs the batch again.
      PathUtils.cleanDirectory(checkpoint.resolve("commits"));
    }
    assertThat(String.join(" ", rows("select * from %s", table))).isEqualTo(expected);
  }

  @Test
  default void itsChangesCannotBeStreamed() {
    String region = regionNameOf(columnTable("a int"));
    assertThatThrownBy(() -> session().readStream().format("gemfire").load(region))
        .hasMessageContaining("it is a column table");
  }
}
