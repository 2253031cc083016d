package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.TableFixture;
import java.util.List;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

interface ReplaceTableContract extends TableFixture {
  String KEYED = "options (`primary.key.column.name` 'id')";

  private String tableOfTwoRows() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id'");
    sql("insert into %s values (1, 10), (2, 20)", table);
    return table;
  }

  private List<String> tablesNamedAfter(String table) {
    return rows(
        sql("show tables in grid like '%1$s|%1$s_*'", table.substring(5)).select("tableName"));
  }

  @Test
  default void aTableCanBeReplacedFromItselfWithOtherColumnsAndAnotherKey() {
    String table = tableOfTwoRows();
    sql(
        "create or replace table %1$s options (`primary.key.column.name` 'code', buckets '3') as"
            + " select cast('c' || id as char(3)) code, n / 4 share from %1$s",
        table);
    assertThat(rows("select trim(code), share from %s", table)).containsExactly("c1,2.5", "c2,5.0");
    assertThat(tablesNamedAfter(table)).containsExactly(table.substring(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"int(raise_error('stop')) id", "nullif(int(id), 4) id"})
  default void aReplacementThatFailsLeavesTheOldTable(String column) {
    String table = tableOfTwoRows();
    assertThatThrownBy(
            () -> sql("replace table %s %s as select %s from range(5)", table, KEYED, column))
        .hasMessageMatching("(?s).*(stop|Key column id is null).*");
    assertThat(rows("select * from %s", table)).containsExactly("1,10", "2,20");
    assertThat(tablesNamedAfter(table)).containsExactly(table.substring(5));
  }

  @Test
  default void anOverwritingSaveAsTableIsSeenThroughTheCache() {
    String table = tableOfTwoRows();
    sql("cache table %s", table);
    sql("select 3 id, 30 n")
        .write()
        .format("gemfire")
        .option("primary.key.column.name", "id")
        .mode("overwrite")
        .saveAsTable(table);
    assertThat(rows("select * from %s", table)).containsExactly("3,30");
  }

  private DataFrameWriter<Row> overwriting(String query) {
    return sql(query).write().mode("overwrite");
  }

  private List<String> propertiesOf(String table) {
    return rows("show tblproperties %s", table);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gemfire", "row", "parquet"})
  default void anOverwritingSaveAsTableKeepsTheKeyAndTheOptions(String format) {
    String table = "grid." + newName();
    sql(
        "create table %s (id int, n int) partitioned by (n) options (`primary.key.column.name`"
            + " 'id', buckets '3', redundancy '1') tblproperties (team 'sales')",
        table);
    List<String> properties = propertiesOf(table);

    // Parquet is what a writer without a format passes.
    overwriting("select 3 id, 30 n, 'x' note").format(format).saveAsTable(table);

    sql("insert into %s values (3, 31, 'y')", table);
    assertThat(rows("select * from %s", table)).containsExactly("3,31,y");
    assertThat(propertiesOf(table)).isEqualTo(properties).contains("buckets,3", "team,sales");
  }

  @Test
  default void whatTheWriterGivesReplacesWhatTheTableHad() {
    String table =
        newTable("id int, n int", "`primary.key.column.name` 'id', buckets '3', redundancy '1'");
    overwriting("select 3 id, 30 n")
        .option("primary.key.column.name", "n")
        .option("buckets", "5")
        .saveAsTable(table);
    sql("insert into %s values (4, 30)", table);
    assertThat(rows("select * from %s", table)).containsExactly("4,30");
    assertThat(propertiesOf(table)).contains("buckets,5", "redundancy,1");

    overwriting("select 3 id, 30 n").bucketBy(2, "n").saveAsTable(table);
    assertThat(propertiesOf(table)).contains("buckets,2", "partition_by,n", "redundancy,1");
  }

  @Test
  default void aColumnTableStaysOneUnlessTheWriterNamesAnotherKind() {
    String table = newTable("id int", "`primary.key.column.name` 'id', buckets '3'");
    overwriting("select 1 id")
        .format("column")
        .option("column_batch_size", "2k")
        .saveAsTable(table);
    overwriting("select 2 id").format("gemfire").saveAsTable(table);
    assertThat(propertiesOf(table)).contains("buckets,3", "column_batch_size,2k");

    overwriting("select 3 id").format("row").saveAsTable(table);
    assertThat(propertiesOf(table)).containsExactly("buckets,3");
    assertThat(rows("select * from %s", table)).containsExactly("3");
  }

  @Test
  default void rowsWithoutTheKeyCannotOverwriteATable() {
    String table = newTable("key_column int, n int", "buckets '3'");
    sql("insert into %s values (1, 10)", table);
    assertThatThrownBy(() -> overwriting("select 30 n").saveAsTable(table))
        .hasMessageContainingAll("lack its key key_column", "createOrReplace");
    assertThat(rows("select * from %s", table)).containsExactly("1,10");
  }

  @Test
  default void aReplacementDefinesTheTableAnew() {
    String bySql = tableOfTwoRows();
    String byWriter = tableOfTwoRows();
    String withFormat = tableOfTwoRows();
    session().table(bySql).write().mode("overwrite").insertInto(withFormat);
    sql("select 3 id").writeTo(withFormat).using("gemfire").createOrReplace();
    sql("create or replace table %s using gemfire as select 3 id", bySql);
    sql("select 3 id").writeTo(byWriter).createOrReplace();
    for (String table : List.of(bySql, byWriter, withFormat)) {
      sql("insert into %s values (3)", table);
      assertThat(rows("select * from %s", table)).containsExactly("3", "3");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid.", ""})
  default void aTableOverARegionKeepsItsRegionAndItsKey(String catalog) {
    if (catalog.isEmpty()) {
      assumeSparksOwnCatalogTakesV2Tables();
    }
    String region = newRegion();
    String table = catalog + newName();
    writer(sql("select 1 id, 10 n"), region, "id").saveAsTable(table);

    overwriting("select 3 id, 30 n").format("gemfire").saveAsTable(table);
    sql("insert into %s values (3, 31)", table);
    assertThat(rows(reader(region).load())).containsExactly("3,31");

    String other = newRegion();
    overwriting("select 4 id, 40 n")
        .format("gemfire")
        .option("regionPath", other)
        .saveAsTable(table);
    sql("insert into %s values (4, 41)", table);
    assertThat(rows(reader(other).load())).containsExactly("4,41");
    assertThat(rows(reader(region).load())).containsExactly("3,31");
  }

  @Test
  default void inSparksOwnCatalogADeclaredTableIsKeptButADroppedOneIsNot() {
    assumeSparksOwnCatalogTakesV2Tables();
    String region = newRegion();
    sql(
        "create table %1$s (id int, n int) using gemfire options (regionPath '%1$s',"
            + " `primary.key.column.name` 'id')",
        region);
    overwriting("select 3 id, 30 n").format("gemfire").saveAsTable(region);
    sql("insert into %s values (3, 31)", region);
    sql("drop table %s", region);

    assertThatThrownBy(() -> overwriting("select 4 id, 40 n").format("gemfire").saveAsTable(region))
        .hasMessageContaining("No region is given");
    assertThat(rows(reader(region).load())).containsExactly("3,31");
  }

  @Test
  default void aReplacementWithoutAQueryIsEmpty() {
    String table = tableOfTwoRows();
    sql("create or replace table %s (id string) %s", table, KEYED);
    assertThat(session().table(table).schema().simpleString()).isEqualTo("struct<id:string>");
    assertThat(rows("select * from %s", table)).isEmpty();
  }

  @Test
  default void anApplicationsRegionKeepsItsConfigurationAndGetsNewEntries() {
    String region = regionOf("old", "older");
    sql("select 7 key_column, 'new' value_column").writeTo("grid." + region).createOrReplace();
    assertThat(rows("select * from grid.%s", region)).containsExactly("7,new");
    assertThatThrownBy(() -> sql("alter table grid.%s add column n int", region))
        .hasMessageContaining("not made by CREATE TABLE");
  }

  @Test
  default void theParentOfAColocatedTableIsRefusedBeforeAnyChange() {
    String parent = newTable("id int", "`primary.key.column.name` 'id', buckets '3'");
    String child =
        newTable(
            "id int",
            "`primary.key.column.name` 'id', buckets '3', colocate_with '"
                + parent.substring(5)
                + "'");
    assertThatThrownBy(() -> sql("replace table %s %s as select 1 id", parent, KEYED))
        .hasMessageContainingAll(child.substring(5), "INSERT OVERWRITE");
  }
}
