package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.it.support.LocalSpark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/**
 * The statements and calls of the manual of SnappyData's GemFire connector, or their replacements.
 */
interface ConnectorManualContract extends ExtensionFixture {
  @Test
  default void theQuickStartRunsAsTyped() {
    testGrid().createPartitionedRegion("GemRegion", 3);
    grid().region("GemRegion", String.class, String.class).put(Map.of("1", "James", "2", "Jim"));
    sql(
        "create external table GemTable using gemfire options(regionPath 'GemRegion', keyClass"
            + " 'java.lang.String', valueClass 'java.lang.String') ;");
    assertThat(rows(sql("describe gemTable;").select("col_name")))
        .contains("key_column", "value_column");
    assertThat(rows("select * from gemTable;")).containsExactly("1,James", "2,Jim");
    sql("create table SnappyDataTable using column as (select * from gemTable);");
    assertThat(rows("select * from SnappyDataTable;")).hasSize(2);
    assertThat(
            rows(
                "select t1.key_Column, t1.value_Column, t2.value_Column from GemTable t1,"
                    + " SnappyDataTable t2 where t1.key_Column = t2.key_Column;"))
        .containsExactly("1,James,James", "2,Jim,Jim");
    sql("drop table GemTable");
    assertThat(rows("select * from GemRegion")).hasSize(2);
  }

  @Test
  @SuppressWarnings("deprecation")
  default void createExternalTableTakesTheManualsOptions() {
    String region = regionOf(new OldPerson(7));
    for (Map<String, String> more :
        List.of(
            Map.of("data.as.pdx", "true"),
            Map.of(
                "data.as.pdx",
                "true",
                "key.class",
                "java.lang.Integer",
                "max.buckets.per.partition",
                "5"),
            Map.of("value.class", OldPerson.class.getName()),
            Map.of("value.class", OldPerson.class.getName(), "key.class", "java.lang.Integer"),
            Map.of("max.rows.restrict", "10000", "pdxtype.maxscan", "100"))) {
      Map<String, String> options = new HashMap<>(more);
      options.put("region.path", region);
      Dataset<Row> table = session().catalog().createExternalTable(newName(), "gemfire", options);
      assertThat(rows(table)).containsExactly(more.containsKey("key.class") ? "0,7" : "7");
    }
  }

  @Test
  default void aDataFrameIsSavedInEachOfTheManualsWays() {
    Dataset<Row> frame = sql("select 1 id1, 'a' name");
    List<String> regions = List.of(newRegion(), newRegion(), newRegion());
    String table = newName();
    writer(frame, regions.get(0), "id1").option("pdx.identity.fields", "id1").saveAsTable(table);
    writer(frame, "/" + regions.get(1), "id1").option("pdx.identity.fields", "id1").save();
    GridContext.of(session())
        .from(frame)
        .saveToGemFire(
            "/" + regions.get(2),
            row -> row.getInt(0) + "_" + row.getString(1),
            Map.of("pdx.identity.fields", "id1, name"));
    assertThat(rows("select * from %s", table)).containsExactly("1,a");
    assertThat(rows("select * from %s", regions.get(1))).containsExactly("1,1,a");
    assertThat(rows("select * from %s", regions.get(2))).containsExactly("1_a,1,a");
  }

  @Test
  default void pairsAndPlainElementsAreSavedAndReadBack() {
    String region = newRegion();
    grid()
        .from(rdd(List.of("a", "ab")))
        .saveToGemFire(region, text -> new Tuple2<>(String.valueOf(text.length()), text));
    grid()
        .from(LocalSpark.context().parallelizePairs(List.of(new Tuple2<>("3", "three"))))
        .saveToGemFire(region);
    assertThat(grid().gemfireRegion(region, String.class, String.class).collectAsMap())
        .isEqualTo(Map.of("1", "a", "2", "ab", "3", "three"));
  }

  @Test
  default void aLoginInAStatementIsRefusedWithItsReplacement() {
    assertThatThrownBy(
            () ->
                sql(
                    "create external table t using gemfire options (regionPath 'r',"
                        + " security.username 'u', security.password 'p')"))
        .hasMessageContaining("each application's Spark configuration");
  }
}
