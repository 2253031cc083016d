package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.TableFixture;
import java.util.List;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

interface CreateTableContract extends TableFixture {
  String KEY = "primary.key.column.name";

  @Test
  default void saveAsTableTakesItsKeyAndBucketsFromTheWriterEachTime() {
    String table = "grid." + newName();
    for (String name : List.of("first", "second")) {
      sql("select 1 id, '%s' name", name)
          .write()
          .format("gemfire")
          .option(KEY, "id")
          .option("BUCKETS", "3")
          .option("batch.size", "10")
          .mode("append")
          .saveAsTable(table);
    }
    assertThat(rows("select * from %s", table)).containsExactly("1,second");
    assertThat(rows("show tblproperties %s", table)).contains("buckets,3");
  }

  @Test
  default void writeToCreatesATableFromItsOptionsAndProperties() throws Exception {
    String table = "grid." + newName();
    sql("select 1 id, 'a' name")
        .writeTo(table)
        .option(KEY, "id")
        .tableProperty("team", "sales")
        .create();
    sql("select 1 id, 'b' name").writeTo(table).append();
    assertThat(rows("select * from %s", table)).containsExactly("1,b");
    assertThat(rows("show tblproperties %s", table)).contains("team,sales");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "row"})
  default void aWriterNeedsNoFormatOrMayNameRow(String format) {
    String table = "grid." + newName();
    DataFrameWriter<Row> writer = sql("select 1 id").write().option(KEY, "id");
    (format.isEmpty() ? writer : writer.format(format)).saveAsTable(table);
    assertThat(rows("select * from %s", table)).containsExactly("1");
  }

  @Test
  default void aMisspeltOptionOfAWriterLeavesNoTable() {
    String table = "grid." + newName();
    assertThatThrownBy(
            () ->
                sql("select 1 id")
                    .write()
                    .format("gemfire")
                    .option("primary.key.colum.name", "id")
                    .saveAsTable(table))
        .hasMessageContaining("Did you mean " + KEY);
    assertThat(session().catalog().tableExists(table)).isFalse();
  }

  @Test
  default void partitionByMayNameAColumnOutsideTheKey() {
    String table = "grid." + newName();
    for (String day : List.of("mon", "tue")) {
      sql("select 1 id, '%s' day", day)
          .write()
          .format("gemfire")
          .option(KEY, "id")
          .option("buckets", "3")
          .partitionBy("day")
          .mode("append")
          .saveAsTable(table);
    }
    assertThat(rows("select * from %s", table)).containsExactly("1,tue");
    assertThat(rows("show create table %s", table).get(0)).contains("PARTITIONED BY (day)");
  }

  @Test
  default void clusteredByGivesTheBucketsAndTheirColumns() {
    String table = "grid." + newName();
    sql(
        "create table %s (a int, b int) using row options (`%s` 'a, b') clustered by (b) into 4"
            + " buckets",
        table, KEY);
    assertThat(rows("show tblproperties %s", table)).contains("buckets,4", "partition_by,b");
  }

  @Test
  default void whatShowCreateTablePrintsCreatesTheSameTable() {
    String table = "grid." + newName();
    sql(
        "create table %s (id int not null, day string default 'mon' comment 'when') using gemfire"
            + " options (`%s` 'id, day', buckets '3') partitioned by (day) comment 'visits'"
            + " tblproperties ('team' = 'sales')",
        table, KEY);
    List<String> statement = rows("show create table %s", table);
    sql("drop table %s", table);
    session().sql(statement.get(0));
    assertThat(rows("show create table %s", table)).isEqualTo(statement);
  }

  @Test
  @Tag("other-sparks")
  default void aPrimaryKeyClauseGivesTheKey() {
    Assumptions.assumeFalse(
        session().version().matches("3\\..*|4\\.0\\..*"), "Spark has the syntax from 4.1 on");
    String table = "grid." + newName();
    sql("create table %s (id int primary key, name string)", table);
    sql("insert into %s values (1, 'a')", table);
    sql("insert into %s values (1, 'b')", table);
    assertThat(rows("select * from %s", table)).containsExactly("1,b");
    assertThatThrownBy(() -> sql("create table %s_2 (id int unique)", table))
        .hasMessageContainingAll("cannot enforce", "UNIQUE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "create table grid.misplaced (a int) using gemfire options (keyClass 'java.lang.Long')|name"
            + " an existing region in the option region.path",
        "create table grid.misplaced using gemfire options (regionPath 'products', buckets"
            + " '3')|describes a new region",
        "create table grid.misplaced using gemfire|it has no columns",
        "create table grid.misplaced (a int) using parquet|USING gemfire",
        "create table grid.misplaced (a date) partitioned by (years(a))|Partition by columns",
        "create table grid.misplaced (a int) tblproperties ('db.password' = 'x')|could read it",
        "create table spark_catalog.default.misplaced using gemfire options (regionPath 'products',"
            + " buckets '3')|only GridRDD's catalog creates regions",
        "create table spark_catalog.default.misplaced using row|belongs in GridRDD's catalog"
      })
  default void anOptionInTheWrongPlaceSaysWhereItBelongs(String statement, String words) {
    Assumptions.assumeFalse(
        statement.contains("spark_catalog") && session().version().startsWith("3."),
        "Spark 3.5's own catalog asks the source only when the table is read");
    assertThatThrownBy(() -> sql(statement)).hasMessageContaining(words);
  }

  @Test
  default void explainNamesTheTableOfADelete() {
    String region = newRegion();
    assertThat(rows("explain delete from grid.%s where key_column = 'a'", region).get(0))
        .contains("gemfire /" + region)
        .doesNotContain("GemFireTable");
  }

  @Test
  default void aMisspeltTableSuggestsTheNearestName() {
    shop();
    assertThatThrownBy(() -> sql("select * from grid.prodcts"))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContainingAll("TABLE_OR_VIEW_NOT_FOUND", "Did you mean products?");
  }

  @Test
  default void aNameNearAnotherIsStillFreeToUse() {
    shop();
    assertThat(session().catalog().tableExists("grid.prodcts")).isFalse();
    sql("drop table if exists grid.prodcts");
    sql("uncache table if exists grid.prodcts");
  }
}
