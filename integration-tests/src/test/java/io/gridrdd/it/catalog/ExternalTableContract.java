package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.TableFixture;
import java.util.Locale;
import org.junit.jupiter.api.Test;

interface ExternalTableContract extends TableFixture {
  @Test
  default void anExternalTableIsSeenByOtherSessionsAndLeavesItsRegion() {
    String region = regionOf("a", "b");
    String table = "grid.`" + newName() + " --name='x'`";
    sql(
        "create table %s using gemfire options (regionPath '%s', keyClass 'java.lang.Integer',"
            + " valueClass 'java.lang.String')",
        table, region);
    sql("insert into %s values (2, 'c')", table);
    assertThat(rows(newSession().table(table.toUpperCase(Locale.ROOT).replace("GRID.", "grid."))))
        .containsExactly("0,a", "1,b", "2,c");
    sql("drop table %s", table);
    assertThat(session().catalog().tableExists(table)).isFalse();
    assertThat(rows("select count(*) from grid.%s", region)).containsExactly("3");
  }

  @Test
  default void saveAsTableWithARegionFillsThatRegion() {
    String region = newRegion();
    String table = "grid." + newName();
    writer(sql("select 1 id, 1.5 price"), region, "id").saveAsTable(table);
    writer(sql("select 2 id, 2.5 price"), region, "id").mode("overwrite").saveAsTable(table);
    assertThat(rows("select * from %s", table)).containsExactly("2,2.5");
    assertThat(rows("select id from grid.%s", region)).containsExactly("2");
  }

  @Test
  default void aPasswordIsNotKept() {
    assertThatThrownBy(
            () ->
                sql(
                    "create table grid.leak using gemfire options (regionPath 'products',"
                        + " `security.password` 'hunter2')"))
        .hasMessageContaining("could read it")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  default void aMissingRegionLeavesNoTable() {
    assertThatThrownBy(
            () -> sql("create table grid.dangling using gemfire options (regionPath 'nowhere')"))
        .hasMessageContaining("Unknown region /nowhere");
    assertThat(session().catalog().tableExists("grid.dangling")).isFalse();
  }
}
