package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.TableFixture;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

interface CatalogContract extends TableFixture {
  @Test
  default void everyRegionIsATable() {
    shop();
    assertThat(rows(sql("show tables in grid").select("tableName"))).contains("products", "orders");
    assertThat(rows(sql("describe grid.customers").select("col_name", "data_type")))
        .containsExactly("id,int", "key_column,int", "name,string");
    assertThat(rows("select count(*) from grid.PRODUCTS where featured")).containsExactly("1000");
    assertThatThrownBy(() -> sql("select * from grid.nothing"))
        .hasMessageContaining("TABLE_OR_VIEW_NOT_FOUND");
  }

  @Test
  default void tablesAreCreatedAlteredAndDroppedForEverySession() {
    String table =
        newTable(
            "id int not null, `odd 'name` decimal(5,2) comment 'x; --drop'",
            "`primary.key.column.name` 'id', buckets '3', redundancy '1', eviction_by 'lrucount 5',"
                + " expire '3600'");
    sql("create table if not exists %s (other int) using gemfire", table);
    sql("insert into %s values (1, 1.5), (2, null)", table);
    sql("alter table %s add column note string", table);
    sql("insert into %s values (2, 2, 'two')", table);
    assertThat(rows(newSession().table(table))).containsExactly("1,1.50,null", "2,2.00,two");

    sql(
        "create table %1$s_copy using gemfire options (`primary.key.column.name` 'id, note') as"
            + " select * from %1$s where id = 2",
        table);
    assertThat(rows("select id from %s_copy", table)).containsExactly("2");
    sql("drop table %s", table);
    sql("drop table if exists %s", table);
    assertThat(session().catalog().tableExists(table)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "partition_by 'b'|not part of the key",
        "redundancy '1'|partitioned tables",
        "buckets '0'|BUCKETS",
        "buckets '2', redundancy '9'|0, 1, 2 or 3",
        "bukets '2'|Did you mean buckets?",
        "diskstore 'x'|PERSISTENT or EVICTION_BY",
        "persistent 'sync', diskstore 'x --type=LOCAL'|Invalid disk-store",
        "eviction_by 'often'|LRUCOUNT",
        "buckets '2', colocate_with 'nowhere'|Unknown region",
        "persistent 'maybe'|SYNCHRONOUS"
      })
  default void aBadTableIsRefusedAndLeavesNothing(String options, String words) {
    assertThatThrownBy(
            () ->
                sql(
                    "create table grid.refused (a int, b int) using gemfire options"
                        + " (`primary.key.column.name` 'a', %s)",
                    options))
        .hasMessageContaining(words);
    assertThat(session().catalog().tableExists("grid.refused")).isFalse();
  }

  @Test
  default void aNameIsNeverPartOfACommandAndAFailedQueryLeavesNoTable() {
    assertThatThrownBy(
            () -> sql("create table grid.`a --type=LOCAL` (key_column int, b int) using gemfire"))
        .hasMessageContaining("Invalid name");
    assertThatThrownBy(
            () ->
                sql(
                    "create table grid.failed using gemfire as select id key_column,"
                        + " string(raise_error('stop')) b from range(2)"))
        .hasMessageContaining("stop");
    assertThat(rows(sql("show tables in grid").select("tableName"))).doesNotContain("a", "failed");
  }

  @Test
  default void colocatedTablesJoinWithoutAShuffle() {
    String parent =
        newTable("id bigint, name string", "`primary.key.column.name` 'id', buckets '5'");
    String child =
        newTable(
            "line int, parent bigint",
            "`primary.key.column.name` 'line, parent', partition_by 'parent', colocate_with '"
                + parent.substring(5)
                + "'");
    assertThatThrownBy(
            () ->
                newTable(
                    "p string",
                    "`primary.key.column.name` 'p', partition_by 'p', colocate_with '"
                        + parent.substring(5)
                        + "'"))
        .hasMessageContaining("types");
    sql("insert into %s select id * -3000000007, string(id) from range(20)", parent);
    sql("insert into %s select id, id %% 25 * -3000000007 from range(100)", child);
    SparkSession session = bucketJoiningSession();
    Dataset<Row> joined =
        session.sql(
            "select name, line from %s p join %s c on p.id = c.parent".formatted(parent, child));
    assertThat(plan(joined)).contains("SortMergeJoin").doesNotContain("Exchange");
    assertThat(joined.collectAsList())
        .hasSize(80)
        .allMatch(row -> row.getInt(1) % 25 == Integer.parseInt(row.getString(0)));
    assertThat(
            session
                .sql(
                    "select name from %s p left join %s c on p.id = c.parent and line < 3 where p.id in (0, -3000000007, 5)"
                        .formatted(parent, child))
                .count())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 12})
  default void tablesJoinOnSeveralPartitioningColumnsWithoutAShuffle(int buckets) {
    String parent =
        newTable(
            "area string, id int, n int",
            "`primary.key.column.name` 'area, id', buckets '" + buckets + "'");
    String child =
        newTable(
            "line int, id int, area string",
            "`primary.key.column.name` 'line, id, area', partition_by 'area, id', colocate_with '"
                + parent.substring(5)
                + "'");
    sql("insert into %s select 'a' || id %% 5, id div 5 - 3, id from range(40)", parent);
    sql("insert into %s select id, id %% 50 div 5 - 3, 'a' || id %% 5 from range(100)", child);

    SparkSession session = bucketJoiningSession();
    Dataset<Row> joined =
        session.sql(
            "select n, line from %s p join %s c on p.id = c.id and p.area = c.area"
                .formatted(parent, child));
    assertThat(plan(joined)).contains("SortMergeJoin").doesNotContain("Exchange");
    assertThat(joined.collectAsList())
        .hasSize(80)
        .allMatch(row -> row.getInt(1) % 50 == row.getInt(0));

    // With these, Spark relies on what each column alone says of a bucket.
    session.conf().set("spark.sql.requireAllClusterKeysForCoPartition", "false");
    session
        .conf()
        .set("spark.sql.sources.v2.bucketing.allowJoinKeysSubsetOfPartitionKeys.enabled", "true");
    session.conf().set("spark.sql.sources.v2.bucketing.shuffle.enabled", "true");
    assertThat(
            session
                .sql(
                    "select p.area, c.area from %s p join %s c on p.id = c.id"
                        .formatted(parent, child))
                .collectAsList())
        .hasSize(400);
    assertThat(
            session
                .sql(
                    "select n from %s p join (select 'a' || id %% 5 area, int(id div 5 - 3) id from range(50)) c on p.area = c.area and p.id = c.id"
                        .formatted(parent))
                .collectAsList())
        .hasSize(40);
  }

  @Test
  default void aScanByBucketTakesJoinKeysAndACapAsAnyOtherDoes() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id', buckets '3'");
    sql("insert into %s select id, id from range(200)", table);
    SparkSession session = bucketJoiningSession();
    Supplier<Dataset<Row>> join =
        () ->
            session.sql(
                "select /*+ broadcast(few) */ n from %s join (select int(id) id from range(50) where id %% 20 = 7) few using (id)"
                    .formatted(table));
    session.conf().set("spark.sql.adaptive.enabled", "false");

    assertThat(rows(join.get())).containsExactly("27", "47", "7");
    assertThat(metric(join, "rowsSent")).isEqualTo(3);
    assertThat(rows(session.read().option("max.rows.restrict", "10").table(table))).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"row", "column"})
  default void aScanIsGroupedByBucketOnlyWhereThatSparesAShuffle(String kind) {
    String table = "grid." + newName();
    sql(
        "create table %s using %s options (partition_by 'id', buckets '31') as select id, id + 1 n"
            + " from range(500)",
        table, kind);
    SparkSession session = bucketJoiningSession();
    session.conf().set("spark.sql.adaptive.enabled", "false");
    session.conf().set("spark.sql.sources.v2.bucketing.shuffle.enabled", "false");
    Function<String, Integer> tasks =
        query ->
            ((BatchScanExec)
                    session
                        .sql(query.formatted(table))
                        .queryExecution()
                        .executedPlan()
                        .collectLeaves()
                        .head())
                .inputRDD()
                .getNumPartitions();

    for (String query :
        List.of(
            "select * from %s",
            "select n from %s join range(100) using (id)",
            "select /*+ broadcast(b) */ a.n from %1$s a join %1$s b using (id)",
            "select a.id, b.id from %1$s a join %1$s b using (n)")) {
      assertThat(tasks.apply(query)).as(query).isLessThan(10);
    }
    for (String query :
        List.of(
            "select a.n from %1$s a join %1$s b using (id)",
            "select id, collect_list(n) from %s group by id",
            "select rank() over (partition by id order by n) from %s")) {
      assertThat(tasks.apply(query)).as(query).isEqualTo(31);
      assertThat(plan(session.sql(query.formatted(table)))).as(query).doesNotContain("Exchange");
    }
    // Spark 3.5 cannot use a grouping whose column is renamed.
    String renamed =
        "select n from (select id k, n from %1$s) join (select id k from %1$s) using (k)";
    boolean isShuffled = plan(session.sql(renamed.formatted(table))).contains("Exchange");
    assertThat(isShuffled).isEqualTo(session.version().startsWith("3."));
    assertThat(tasks.apply(renamed) < 10).isEqualTo(isShuffled);
  }

  private SparkSession bucketJoiningSession() {
    SparkSession session = newSession();
    session.conf().set("spark.sql.sources.v2.bucketing.enabled", "true");
    session.conf().set("spark.sql.autoBroadcastJoinThreshold", "-1");
    return session;
  }

  @Test
  default void driversThatChangeATableAtOnceTakeTurns() {
    String table = "grid." + newName();
    Map<String, SparkSession> drivers =
        Map.of("a", newSession(), "b", newSession(), "c", newSession(), "d", newSession());
    String create = "create table if not exists " + table + " (key_column int) using gemfire";
    BackgroundThreads.forEach(drivers.values(), driver -> driver.sql(create));
    BackgroundThreads.forEach(
        drivers.keySet(),
        column ->
            drivers.get(column).sql("alter table " + table + " add column " + column + " int"));

    sql("insert into %s (key_column, a, b, c, d) values (0, 1, 2, 3, 4)", table);
    assertThat(rows("select key_column, a, b, c, d from %s", table)).containsExactly("0,1,2,3,4");

    BackgroundThreads.forEach(
        drivers.values(), driver -> driver.sql("drop table if exists " + table));
    assertThat(newSession().catalog().tableExists(table)).isFalse();
  }

  @Test
  default void everyWayOfWritingKeepsToATablesDefinition() {
    String table =
        newTable("id int, n int not null, note varchar(5)", "`primary.key.column.name` 'id'");
    String region = table.substring(5);
    writer(sql("select 'a' note, 1 id, 1 n"), region, "id").mode("append").save();
    assertThatThrownBy(() -> writer(sql("select 2 id"), region, "id").mode("append").save())
        .hasMessageContaining("lack column n");
    assertThatThrownBy(
            () -> writer(sql("select 2 id, int(null) n"), region, "id").mode("append").save())
        .hasMessageContaining("NOT NULL");
    assertThat(rows("select * from %s", table)).containsExactly("1,1,a");
  }

  @Test
  default void anInsertFromItsOwnTableNeverReadsItsOwnRows() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id', buckets '7'");
    sql("insert into %s select id, 0 from range(200)", table);
    sql("insert into %1$s select id + 1000, n from %1$s", table);
    assertThat(rows("select count(*) from %s", table)).containsExactly("400");
  }

  @Test
  default void aColumnThatWasSavedWithoutNullsCanGetOne() {
    String region = newRegion();
    writer(sql("select 1 id, 5 n"), region, "id").save();
    sql("update grid.%s set n = null", region);
    assertThat(rows("select id, n from grid.%s", region)).containsExactly("1,null");
  }

  @Test
  default void aSaveCannotGiveARowASecondKey() {
    String wide = newTable("key_column bigint, n int", "buckets '3'").substring(5);
    assertThatThrownBy(
            () -> writer(sql("select 1 key_column, 1 n"), wide, "key_column").mode("append").save())
        .hasMessageContainingAll("key_column INT", "casts");

    String padded = newTable("code char(3), n int", "`primary.key.column.name` 'code'");
    sql("insert into %s values ('a', 1)", padded);
    assertThatThrownBy(
            () ->
                writer(sql("select 'a' code, 2 n"), padded.substring(5), "code")
                    .mode("append")
                    .save())
        .hasMessageContainingAll("code STRING", "casts");
    sql(
        "merge into %s t using (select 'a' code, 3 n) s on t.n = 1 when matched then update set n ="
            + " s.n",
        padded);
    assertThat(rows("select * from %s where code = 'a'", padded)).containsExactly("a  ,3");
  }

  @Test
  default void aCollatedColumnIsNoKey() {
    Assumptions.assumeFalse(session().version().startsWith("3."), "Spark 3.5 has no collations");
    assertThatThrownBy(
            () ->
                newTable(
                    "name string collate utf8_lcase, n int", "`primary.key.column.name` 'name'"))
        .hasMessageContainingAll("Column name", "UTF8_LCASE", "lower");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete from %s where quantity > 1 or name like 'a%%' or address.city in ('x', 'y')",
        "delete from %s t where not t.active and placed < current_date - 7 and key_column = 5",
        "delete from %s where expired",
        "delete from %s where id in (select id from range(3))",
        "update %s set quantity = quantity + 1 where id = 1",
        "merge into %s t using (select 1 id) s on t.code = s.id when matched and stale = true then"
            + " delete",
        "merge into %s t using (select 1 id) s on t.id = s.id when matched then update set n = s.id"
      })
  default void aChangeOfAnEmptyRegionMayNameAnyColumn(String statement) {
    String table = "grid." + newRegion();
    sql(statement, table);
    assertThat(rows("select * from %s", table)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "when matched then update set * when not matched then insert *",
        "when not matched then insert *",
        "when matched then update set n = t.n + 1 when not matched then insert (key_column, n)"
            + " values (s.key_column, s.n)"
      })
  default void aMergeIntoAnEmptyRegionTakesTheColumnsThatItInserts(String clauses) {
    String region = newRegion();
    sql(
        "with s as (select 7 key_column, 2L n) merge into grid.%s t using s on t.key_column ="
            + " s.key_column and t.n > 0 %s",
        region, clauses);
    assertThat(rows("select * from grid.%s", region)).containsExactly("7,2");
    assertThat(sql("table grid.%s", region).schema().simpleString())
        .isEqualTo("struct<key_column:int,n:bigint>");
  }
}
