package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.TableFixture;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

interface ReadOnlyContract extends TableFixture {
  private SparkSession analyst() {
    SparkSession session = newSession();
    session.conf().set("spark.sql.catalog.grid.READ.ONLY", " True ");
    return session;
  }

  @Test
  default void aReadOnlyCatalogRefusesEveryChange() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id'");
    sql("insert into %s values (1, 1)", table);
    SparkSession analyst = analyst();
    for (String statement :
        List.of(
            "insert into # values (2, 2)",
            "insert overwrite # values (2, 2)",
            "update # set n = 2",
            "delete from # where id = 1",
            "delete from # where sin(id) > 0",
            "truncate table #",
            "merge into # t using (select 1 id) s on t.id = s.id when matched then delete",
            "drop table #",
            "alter table # add column m int",
            "comment on table # is 'x'",
            "create table #_2 (id int)",
            "create table #_2 as select 1 id",
            "create or replace table # as select 1 id",
            "create table #_2 options (regionPath 'products')",
            "create namespace #_2")) {
      assertThatThrownBy(() -> analyst.sql(statement.replace("#", table)), statement)
          .hasMessageContaining("read.only is true");
    }
    assertThat(rows(analyst.table(table))).containsExactly("1,1");
  }

  @Test
  default void aWriterCannotSwitchReadOnlyOff() {
    String table = "grid." + regionOf("a");
    SparkSession analyst = analyst();
    assertThatThrownBy(
            () ->
                analyst
                    .sql("select 1 key_column, 'b' value_column")
                    .writeTo(table)
                    .option("read.only", "false")
                    .append())
        .hasMessageContaining("read.only is true");
  }
}
