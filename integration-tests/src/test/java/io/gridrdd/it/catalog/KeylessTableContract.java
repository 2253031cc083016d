package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.TableFixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

interface KeylessTableContract extends TableFixture {
  private String keyless(String columns, String options) {
    String table = "grid." + newName();
    sql("create table %s (%s) using row %s", table, columns, options);
    return table;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "options (buckets '3')", "options (partition_by 'b, a', buckets '7')"})
  default void aTableWithoutAKeyKeepsEqualRowsAndChangesAnyColumn(String options) {
    String table = keyless("a int, b int", options);
    sql("insert into %s values (1, 1), (1, 1), (2, null)", table);
    sql("insert into %s select * from %<s where a = 1", table);
    sql("update %s set a = a + 1, b = coalesce(b, 5) + 1", table);
    assertThat(rows("select * from %s", table)).containsExactly("2,2", "2,2", "2,2", "2,2", "3,6");
    sql(
        "merge into %s t using (select explode(array(3, 4, 4)) a) s on t.a = s.a when matched then"
            + " update set b = null when not matched then insert (a, b) values (s.a, 0)",
        table);
    sql("delete from %s where a = 2", table);
    assertThat(rows("select * from %s", table)).containsExactly("3,null", "4,0", "4,0");
    sql("insert overwrite %s select * from %<s where a = 4", table);
    assertThat(rows("select * from %s", table)).containsExactly("4,0", "4,0");
  }

  @Test
  default void anUpdatedRowMovesToTheBucketOfItsNewValue() {
    String left = keyless("k bigint", "options (partition_by 'k', buckets '5')");
    String right =
        keyless(
            "k bigint", "options (partition_by 'k', colocate_with '" + left.substring(5) + "')");
    sql("insert into %s select id from range(50)", left);
    sql("insert into %s select id + 101 from range(50)", right);
    sql("update %s set k = k + 101", left);
    SparkSession bucketed = newSession();
    bucketed.conf().set("spark.sql.sources.v2.bucketing.enabled", "true");
    bucketed.conf().set("spark.sql.autoBroadcastJoinThreshold", "-1");
    Dataset<Row> joined = bucketed.table(left).join(bucketed.table(right), "k");
    assertThat(joined.collectAsList()).hasSize(50);
    assertThat(plan(joined)).doesNotContain("Exchange");
  }

  /** Registers {@code flaky(id)}, which fails at row 150 in as many attempts as are given. */
  private void registerFlaky(SparkSession session, int failingAttempts) {
    session
        .udf()
        .register(
            "flaky",
            (UDF1<Long, Long>)
                id -> {
                  if (id == 150 && TaskContext.get().attemptNumber() < failingAttempts) {
                    throw new IllegalStateException("flaky");
                  }
                  return id;
                },
            DataTypes.LongType);
  }

  @Test
  default void aRetriedTaskDoublesNoRow() {
    String table = keyless("id bigint, luck bigint", "options (partition_by 'luck', buckets '7')");
    SparkSession retrying = LocalSpark.session(Map.of("spark.master", "local[2,3]")).newSession();
    retrying.conf().set("spark.gemfire-grid.test", testGrid().locators());
    retrying.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    retrying.conf().set("spark.sql.catalog.grid.batch.size", "10");
    SparkSession.setActiveSession(retrying);
    registerFlaky(retrying, 2);
    // Each attempt puts its rows in other buckets.
    retrying
        .udf()
        .register(
            "attempt", (UDF0<Long>) () -> TaskContext.get().taskAttemptId(), DataTypes.LongType);
    retrying.sql("insert into " + table + " select flaky(id), attempt() from range(0, 200, 1, 2)");
    assertThat(rows(retrying.sql("select count(*), count(distinct id) from " + table)))
        .containsExactly("200,200");
  }

  @Test
  default void aFailedInsertLeavesNoneOfItsRows() {
    String table = keyless("id bigint", "");
    sql("insert into %s values (7)", table);
    SparkSession session = newSession();
    session.conf().set("spark.sql.catalog.grid.batch.size", "10");
    registerFlaky(session, 1);
    assertThatThrownBy(
            () ->
                session.sql("insert into " + table + " select flaky(id) from range(0, 200, 1, 1)"))
        .hasStackTraceContaining("flaky");
    assertThat(rows("select * from %s", table)).containsExactly("7");
  }

  @Test
  default void aReplayedBatchOfAStreamDoublesNoRow(@TempDir Path input, @TempDir Path checkpoint)
      throws Exception {
    String table = keyless("value string", "");
    Files.writeString(input.resolve("1"), "a\na\nb");
    for (int run = 0; run < 2; run++) {
      StreamingQuery query =
          session()
              .readStream()
              .text(input.toString())
              .writeStream()
              .option("checkpointLocation", checkpoint.toString())
              .toTable(table);
      query.processAllAvailable();
      query.stop();
      // Without its commit record, Spark runs the batch again.
      PathUtils.cleanDirectory(checkpoint.resolve("commits"));
    }
    assertThat(rows("select * from %s", table)).containsExactly("a", "a", "b");
  }

  @Test
  default void aStreamOfUpdatesIsRefusedWithoutAKey(@TempDir Path input, @TempDir Path checkpoint)
      throws Exception {
    String table = keyless("value string, count bigint", "");
    Files.writeString(input.resolve("1"), "a");
    assertThatThrownBy(
            () ->
                session()
                    .readStream()
                    .text(input.toString())
                    .groupBy("value")
                    .count()
                    .writeStream()
                    .outputMode("update")
                    .option("checkpointLocation", checkpoint.toString())
                    .toTable(table)
                    .processAllAvailable())
        .hasMessageContaining("does not support Update mode");
  }
}
