package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.TableFixture;
import java.util.List;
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
        .hasMessageMatching("(?s).*(stop|is null in a row).*");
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
