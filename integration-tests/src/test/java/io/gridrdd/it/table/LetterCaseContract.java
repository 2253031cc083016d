package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.RegionTypes;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.it.support.OneBatch;
import io.gridrdd.it.support.TableFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A write matches names in any letter case, as a read does. */
interface LetterCaseContract extends TableFixture {
  String OTHER_CASE =
      "select 1 USERID, 'd' DAY, named_struct('CITY', 'Oslo', 'ZIP', 2) HOME,"
          + " array(named_struct('TAG', 't')) TAGS, 5 SCORE";

  private String tableOfOneRow(String kind) {
    String table = "grid." + newName();
    sql(
        "create table %s (userId int not null, day string, home struct<city string, zip int>, tags"
            + " array<struct<tag string>>, score int) using %s partitioned by (DAY) options"
            + " (partition_by 'USERID'%s)",
        table,
        kind.equals("column") ? kind : "row",
        kind.equals("keyed") ? ", `primary.key.column.name` 'USERID,Day'" : "");
    sql("insert into %s values (1, 'd', ('Rome', 1), array(), 1)", table);
    return table;
  }

  private List<String> contentsOf(String table) {
    return rows("select userId, day, home.city, home.zip, string(tags.tag), score from %s", table);
  }

  @ParameterizedTest
  @CsvSource({
    "keyed,save",
    "keyed,stream",
    "keyed,toTable",
    "keyed,append",
    "keyed,partitions",
    "keyed,merge",
    "keyed,update",
    "keyless,save",
    "keyless,stream",
    "keyless,partitions",
    "keyless,merge",
    "keyless,update",
    "column,save",
    "column,stream",
    "column,toTable",
    "column,append",
    "column,partitions",
    "column,merge",
    "column,update"
  })
  default void aTableTakesRowsWhoseNamesAreInAnotherCase(String kind, String way) throws Exception {
    String table = tableOfOneRow(kind);
    String region = regionNameOf(table);
    Dataset<Row> rows = sql(OTHER_CASE);
    switch (way) {
      case "save" -> rows.write().format("gemfire").mode("append").save(region);
      case "stream" -> OneBatch.of(rows).format("gemfire").start(region).awaitTermination();
      case "toTable" -> OneBatch.of(rows).toTable(table).awaitTermination();
      case "append" -> rows.writeTo(table).append();
      case "partitions" ->
          rows.write()
              .format("gemfire")
              .option("partitionOverwriteMode", "dynamic")
              .mode("overwrite")
              .save(region);
      case "merge" ->
          sql(
              "merge into %s t using (%s) s on t.USERID = s.userid when matched then update set *",
              table, OTHER_CASE);
      default ->
          sql(
              "update %s set HOME.CITY = 'Oslo', Home.Zip = 2, TAGS = array(named_struct('TAG',"
                  + " 't')), SCORE = 5 where USERID = 1",
              table);
    }
    List<String> expected = new ArrayList<>(List.of("1,d,Oslo,2,[t],5"));
    if (!kind.equals("keyed") && Set.of("save", "stream", "toTable", "append").contains(way)) {
      expected.add("1,d,Rome,1,[],1");
    }
    assertThat(contentsOf(table)).isEqualTo(expected);
    assertThat(rows("select score from %s where home.city = 'Oslo'", table)).containsExactly("5");
  }

  /** An application reads a table's rows by the names that the table declares. */
  record Home(String city, int zip) {}

  record User(int userId, Home home, int score) {}

  @Test
  default void aNewRowIsStoredUnderTheTablesOwnNames() {
    String table = tableOfOneRow("keyed");
    sql("delete from %s", table);
    sql(OTHER_CASE).write().format("gemfire").mode("append").save(regionNameOf(table));
    assertThat(
            grid()
                .gridRdd(regionNameOf(table), User.class)
                .mapByFieldNames()
                .map(User::toString)
                .collect())
        .containsExactly(new User(1, new Home("Oslo", 2), 5).toString());
    assertThat(RegionTypes.of(testGridRegion(regionNameOf(table))).fields())
        .containsOnlyKeys("userId", "day", "home", "tags", "score");
  }

  private PlannedRegion testGridRegion(String region) {
    return ConfiguredGrids.of(Map.of("spark.gemfire-grid.test", testGrid().locators()))
        .open(region, Access.READ);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "objects", "rows"})
  default void optionsNameColumnsInAnyCase(String target) {
    String region =
        target.equals("table")
            ? regionNameOf(
                newTable(
                    "userId int, home struct<city string, zip int>, score int",
                    "`primary.key.column.name` 'userid'"))
            : newRegion();
    if (target.equals("objects")) {
      grid().region(region, Integer.class, User.class).put(1, new User(1, new Home("Rome", 1), 1));
    } else {
      writer(
              sql("select 1 userId, named_struct('city', 'Rome', 'zip', 1) home, 1 score"),
              region,
              "userId")
          .mode("append")
          .save();
    }
    Dataset<Row> rows = sql(OTHER_CASE).drop("DAY", "TAGS");
    writer(rows, region, "UserID")
        .option("write.fields", "Home.City")
        .option("write.if.newer", "sCORE")
        .mode("append")
        .save();
    writer(rows.withColumn("SCORE", functions.lit(4)), region, "userid")
        .option("write.if.newer", "Score")
        .mode("append")
        .save();
    writer(rows.withColumn("USERID", functions.lit(2)), region, "userid").mode("append").save();
    assertThat(rows("select userId, home.city, home.zip, score from grid.%s", region))
        .containsExactly("1,Oslo,1,5", "2,Oslo,2,5");
    assertThat(reader(region).load().schema().simpleString())
        .isEqualTo("struct<userId:int,home:struct<city:string,zip:int>,score:int>");
    assertThat(RegionTypes.of(testGridRegion(region)).fields())
        .containsOnlyKeys("userId", "home", "score");
  }

  @Test
  default void aKeyOfAnApplicationsClassTakesItsColumnsInAnyCase() {
    String region = newRegion();
    grid().region(region, Home.class, User.class).put(new Home("Oslo", 2), new User(1, null, 1));
    writer(sql("select 'Oslo' CITY, 2 ZIP, 5 SCORE"), region, "city,Zip").mode("append").save();
    assertThat(rows(reader(region).load().select("userId", "score"))).containsExactly("1,5");
  }

  @Test
  default void anInsertListsItsColumnsInAnyCase() {
    String table = tableOfOneRow("keyed");
    sql(
        "insert into %s partition (DAY = 'd') (USERID, Score, HOME, TAGS) values (1, 6,"
            + " named_struct('CITY', 'Oslo', 'ZIP', 2), array())",
        table);
    assertThat(contentsOf(table)).containsExactly("1,d,Oslo,2,[],6");
  }
}
