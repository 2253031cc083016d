package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

interface ViewContract extends ExtensionFixture {
  private String numbers() {
    String table = newName();
    sql("create table %s as select id from range(4)", table);
    return table;
  }

  @Test
  default void anotherApplicationReadsAViewUnderItsOwnNameForTheCatalog() {
    String table = numbers();
    String view = "`" + newName() + " --name='x'`";
    sql(
        "create view %s (big comment 'large') as with t as (select * from %s) select id from t"
            + " where id > (select min(id) + 1 from grid.%<s)",
        view, table);
    SparkSession other = sessionWithCatalog("main");
    other.range(100).createOrReplaceTempView(table);
    assertThat(
            rows(
                other.sql(
                    "select a.big from %s a join main.default.%<s b using (big)".formatted(view))))
        .containsExactly("2", "3");
    assertThat(rows(other.sql("describe " + view))).containsExactly("big,bigint,large");
    assertThat(rows(other.sql("show create table " + view)).get(0))
        .contains(view + " (`big` COMMENT 'large') AS\nwith t as");
    other.sql("drop view " + view);
    assertThatThrownBy(() -> sql("select * from %s", view))
        .hasMessageContaining("TABLE_OR_VIEW_NOT_FOUND");
  }

  @Test
  default void aViewKeepsItsColumnsWhenItsTableChanges() {
    String table = numbers();
    sql("create view %s_all as select * from %<s", table);
    sql("alter table %s add column note string first", table);
    assertThat(rows("select * from %s_all", table)).containsExactly("0", "1", "2", "3");
    sql("alter table %s drop column id", table);
    assertThatThrownBy(() -> sql("select * from %s_all", table))
        .hasMessageContaining("it needs one column id");
  }

  @Test
  default void aCachedViewFollowsItsTableAndItsDefinition() {
    String table = numbers();
    sql("create view %s_top as select max(id) n from %<s", table);
    sql("cache table %s_top", table);
    sql("insert into %s values (9)", table);
    assertThat(rows("select * from %s_top", table)).containsExactly("9");
    sql("alter view %s_top as select min(id) n from %<s", table);
    assertThat(rows("select * from %s_top", table)).containsExactly("0");
    sql("uncache table %s_top", table);
  }

  @Test
  default void viewsAreListedAndDroppedWithTheirNamespace() {
    String namespace = newName();
    sql("create namespace %s", namespace);
    sql("create view %s.one as select 1 n", namespace);
    sql("create view if not exists %s.one as select 2 n", namespace);
    assertThat(rows("select n from %s.one", namespace)).containsExactly("1");
    assertThat(rows("show views in %s like 'o*'", namespace))
        .containsExactly(namespace + ",one,false");
    assertThatThrownBy(() -> sql("drop namespace %s", namespace))
        .hasMessageContaining("SCHEMA_NOT_EMPTY");
    sql("drop namespace %s cascade", namespace);
    sql("create namespace %s", namespace);
    assertThat(rows("show views in %s like 'o*'", namespace)).isEmpty();
  }

  @Test
  default void aTemporaryViewIsDroppedBeforeTheGridsOfTheSameName() {
    String view = newName();
    sql("create view %s as select 'kept' n", view);
    sql("create temporary view %s as select 'temporary' n", view);
    assertThat(rows("show views like '%s'", view))
        .containsExactly("," + view + ",true", "app," + view + ",false");
    sql("drop view %s", view);
    assertThat(rows("select * from %s", view)).containsExactly("kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "create view #_v as select 1 n|it exists",
        "create view # as select 1 n|a table has that name",
        "create table #_v (a int)|has that name",
        "create or replace view #_v as select * from #_v|would read itself",
        "create view #_w as select 1 a, 2 A|a name of its own",
        "create view #_w as select * from # where id in (select id from #_temporary)|temporary"
            + " view",
        "create view nowhere.v as select 1|no namespace",
        "drop view if exists #|is a table",
        "delete from #_v|it is a view",
        "drop view #_w|no view"
      })
  default void aBadStatementAboutAViewSaysWhy(String statement, String words) {
    String table = regionOf(new OldPerson(1));
    sql("create view %s_v as select * from %<s", table);
    session().range(1).createOrReplaceTempView(table + "_temporary");
    assertThatThrownBy(() -> sql(statement.replace("#", table))).hasMessageContaining(words);
  }

  @Test
  default void aReadOnlyCatalogKeepsNoViewOrFunction() {
    SparkSession analyst = newSession();
    analyst.conf().set("spark.sql.catalog.grid.read.only", "true");
    for (String statement :
        List.of(
            "create view v as select 1",
            "drop view if exists v",
            "create function f as a.B returns int",
            "drop function if exists f")) {
      assertThatThrownBy(() -> analyst.sql(statement), statement)
          .hasMessageContaining("read.only is true");
    }
  }

  @Test
  default void aViewCannotDependOnWhatOnlyOneSessionHas() {
    SparkSession spark = newSession();
    spark.udf().register("mine", (UDF0<Integer>) () -> 1, DataTypes.IntegerType);
    Map<String, String> queries = new HashMap<>();
    queries.put("select mine() n", "temporary function mine");
    queries.put("select 1 n where exists (select 1 where mine() > 0)", "temporary function mine");
    if (!spark.version().startsWith("3.")) {
      spark.sql("declare variable v = 'abs'");
      queries.put("select v n", "session variable");
      queries.put("with c as (select (select session.v) n) select * from c", "session variable");
      queries.put("select identifier(v)(1) n", "session variable");
      spark.sql("create view %s as select v from values 1 t(v)".formatted(newName()));
    }
    queries.forEach(
        (query, cause) ->
            assertThatThrownBy(() -> spark.sql("create view " + newName() + " as " + query), query)
                .hasMessageContainingAll(cause, "Make this view temporary"));
  }

  @Test
  default void aViewKeepsTheTimeZoneAndTheAnsiModeOfItsCreator() {
    String view = newName();
    SparkSession creator = newSession();
    creator.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    creator.conf().set("spark.sql.ansi.enabled", "false");
    creator.sql(
        "create view "
            + view
            + " as select hour(timestamp_seconds(id)) h, bigint(timestamp '1970-01-01 09:00:00') t,"
            + " int('x') n from range(1)");
    SparkSession reader = newSession();
    reader.conf().set("spark.sql.session.timeZone", "UTC");
    reader.conf().set("spark.sql.ansi.enabled", "true");
    assertThat(rows(reader.sql("select *, hour(timestamp_seconds(t)) from " + view)))
        .containsExactly("9,0,null,0");
  }
}
