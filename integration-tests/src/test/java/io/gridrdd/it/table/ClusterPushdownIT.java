package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.TableFixture;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pushdown never changes an answer: each query runs on a region and on the same rows in a plain
 * DataFrame.
 */
class ClusterPushdownIT implements TableFixture, SharedClusterFixture {
  private static final int QUERIES = Integer.getInteger("pushdown.queries", 60);

  @ParameterizedTest
  @CsvSource({"1, false, false", "2, false, true", "3, true, false", "4, true, true"})
  void aRegionAnswersAsAPlainDataFrameDoes(long seed, boolean indexed, boolean ansi) {
    SparkSession spark = newSession(ansi);
    // Generating code for each query takes far longer than interpreting it over 200 rows.
    SparkSession reference = newSession(ansi);
    reference.conf().set("spark.sql.codegen.wholeStage", false);
    reference.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    SparkSession.setActiveSession(spark);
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
    reference
        .createDataFrame(
            current.unionByName(older, true).collectAsList(),
            StructType.fromDDL(RandomTable.SCHEMA))
        .createOrReplaceTempView("plain");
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

    for (int i = 0; i < QUERIES; i++) {
      String query = table.query();
      Future<List<String>> expected =
          BackgroundThreads.start(() -> answer(reference, query.replace("{t}", "plain")));
      assertThat(answer(spark, query.replace("{t}", "region")))
          .as(query)
          .isEqualTo(BackgroundThreads.await(expected));
    }
  }

  /** Which of two equal zeros a minimum or a group shows depends on the order of rows. */
  private List<String> answer(SparkSession spark, String query) {
    SparkSession.setActiveSession(spark);
    try {
      List<String> rows = rows(spark.sql(query));
      return query.contains("min(")
          ? rows.stream().map(row -> row.replace("-0.0", "0.0")).sorted().toList()
          : rows;
    } catch (Exception failure) {
      assertThat(failure).as(query).hasMessageMatching("(?si).*(overflow|out_of_range).*");
      return List.of("overflow");
    }
  }

  private SparkSession newSession(boolean ansi) {
    SparkSession spark = newSession();
    spark.conf().set("spark.sql.ansi.enabled", ansi);
    spark.conf().set("spark.sql.adaptive.enabled", false);
    spark.conf().set("spark.sql.datetime.java8API.enabled", true);
    return spark;
  }
}
