package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.CallLog;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A join of a few rows to a table's key reads only those keys. */
interface KeyJoinContract extends ExtensionFixture {
  /** Checks a query's rows, and that it looked at few of a table's thousands of entries. */
  private void assertLooksUp(Map<String, String> settings, String query, String... expected) {
    try (CallLog calls = new CallLog(testGrid())) {
      SparkSession spark = newSession();
      spark.conf().set("spark.gemfire-grid.test", calls.locators());
      settings.forEach(spark.conf()::set);
      Dataset<Row> joined = spark.sql(query);
      assertThat(plan(joined)).contains("dynamicpruning");
      assertThat(
              calls.of(() -> assertThat(rows(joined)).containsExactly(expected)).stream()
                  .mapToLong(CallLog.Call::scanned)
                  .sum())
          .as(query)
          .isBetween(1L, 3L);
    }
  }

  private String squares() {
    String table = newTable("id int, square bigint", "`primary.key.column.name` 'id', buckets '5'");
    sql("insert into %s select id, id * id from range(2000)", table);
    return table;
  }

  @Test
  default void everyJoinThatDropsUnmatchedEntriesLooksKeysUp() {
    String table = squares();
    String few = "values (3), (3), (4), (null), (4294967299) few(k)";
    assertLooksUp(
        Map.of(), "select square from %s join %s on k = id".formatted(few, table), "16", "9", "9");
    assertLooksUp(
        Map.of(),
        "select square from %s left join %s on k = id".formatted(few, table),
        "16",
        "9",
        "9",
        "null",
        "null");
    assertLooksUp(
        Map.of(),
        "select k from %s anti join %s on k = id".formatted(few, table),
        "4294967299",
        "null");
    assertLooksUp(
        Map.of(),
        "select s from (select id n, square + 1 s from %s where square > 0) where n in (select id from range(3))"
            .formatted(table),
        "2",
        "5");
    assertLooksUp(
        Map.of(
            "spark.sql.sources.v2.bucketing.enabled",
            "true",
            "spark.sql.adaptive.enabled",
            "false"),
        "select square from %s t join range(2) r on r.id = t.id".formatted(table),
        "0",
        "1");
    assertThat(rows("select count(*) from %s right join %s on k = id", few, table))
        .containsExactly("2001");
  }

  @Test
  default void aWidenedKeyIsLookedUpEvenIfSparkPrunesByItsCast(@TempDir Path folder) {
    String files = folder.resolve("ids").toString();
    sql("select id k, id * 7 tag from range(20)").coalesce(1).write().parquet(files);
    String from = "(select /*+ broadcast(f) */ * from parquet.`%s` f where tag in (21, 28)) f";
    assertLooksUp(
        Map.of(),
        "select square from %s join %s on k = id".formatted(from.formatted(files), squares()),
        "16",
        "9");
  }

  @Test
  default void aRenamedKeyIsStillLookedUp() {
    String table = squares();
    sql("alter table %s rename column id to root", table);
    assertLooksUp(
        Map.of(),
        "select square from values (3), (4) few(k) join %s on k = root".formatted(table),
        "16",
        "9");
  }

  @Test
  default void filesJoinAnApplicationsRegionByKey(@TempDir Path folder) {
    shop();
    String files = folder.resolve("ids").toString();
    session().range(7, 10).write().parquet(files);
    assertLooksUp(
        Map.of(),
        "select quantity from parquet.`%s` f join products p on p.key_column = f.id"
            .formatted(files),
        "7",
        "8",
        "9");
  }

  @Test
  default void aSideThatMayVaryIsNotComputedTwice() {
    assertThat(
            rows(
                "select count(square) from (select int(pmod(hash(uuid()), 2000)) k from range(20))"
                    + " left join %s on k = id",
                squares()))
        .containsExactly("20");
  }

  @Test
  default void theFiltersDoNotDoubleThePlanAtEachJoin() {
    String table = squares();
    String joins =
        IntStream.rangeClosed(1, 10)
            .mapToObj(i -> "join %s t%d on t%2$d.id = t0.id".formatted(table, i))
            .collect(Collectors.joining(" "));
    Dataset<Row> chain = sql("select t10.square from values (3) t0(id) %s", joins);
    assertThat(chain.queryExecution().optimizedPlan().subqueriesAll().size()).isBetween(1, 3);
    assertThat(rows(chain)).containsExactly("9");
  }
}
