package io.gridrdd.it.table;

import io.gridrdd.it.support.RandomTable;
import io.gridrdd.it.support.SameAnswers;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.TableFixture;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pushdown never changes an answer: each query runs on a region and on the same rows in a plain
 * DataFrame.
 */
class ClusterPushdownIT implements TableFixture, SharedClusterFixture {
  @ParameterizedTest
  @CsvSource({"1, false, false", "2, false, true", "3, true, false", "4, true, true"})
  void aRegionAnswersAsAPlainDataFrameDoes(long seed, boolean indexed, boolean ansi) {
    SameAnswers sessions = new SameAnswers(this, ansi);
    SparkSession spark = sessions.underTest();
    RandomTable table = new RandomTable(seed + Long.getLong("pushdown.seed", 0));
    String region = newRegion();
    Dataset<Row> current = table.rows(spark, 0, 150);
    Dataset<Row> older =
        table.rows(spark, 150, 200).selectExpr("id", "s", "smallint(i % 100) i", "d", "day");
    for (Dataset<Row> version : List.of(current, older)) {
      writer(version, region, "id").mode("append").save();
    }
    if (indexed) {
      List.of("i", "l", "d", "s", "st.x")
          .forEach(
              field ->
                  testGrid()
                      .gfsh(
                          "create index --name="
                              + region
                              + field.replace(".", "")
                              + " --expression=r."
                              + field
                              + " --region='/"
                              + region
                              + " r'"));
    }
    spark
        .read()
        .format("gemfire")
        .schema(RandomTable.SCHEMA)
        .options(
            Map.of(
                "region.path",
                region,
                "primary.key.column.name",
                "id",
                "split.count",
                "1",
                "page.bytes",
                seed % 2 == 0 ? "1k" : "4m"))
        .load()
        .createOrReplaceTempView("region");

    sessions.check(current.unionByName(older, true), "region", table::query);
  }
}
