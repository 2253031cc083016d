package io.gridrdd.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.BackgroundThreads;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Runs queries on a table and on the same rows in a plain DataFrame, and compares the answers. */
public final class SameAnswers {
  private static final int QUERIES = Integer.getInteger("pushdown.queries", 60);

  private final TableFixture fixture;
  private final SparkSession reference;
  private final SparkSession underTest;

  public SameAnswers(TableFixture fixture, boolean ansi) {
    this.fixture = fixture;
    // Generating code for each query takes far longer than interpreting it over 200 rows.
    reference = newSession(ansi);
    reference.conf().set("spark.sql.codegen.wholeStage", false);
    reference.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    underTest = newSession(ansi);
  }

  private SparkSession newSession(boolean ansi) {
    SparkSession spark = fixture.newSession();
    spark.conf().set("spark.sql.ansi.enabled", ansi);
    spark.conf().set("spark.sql.adaptive.enabled", false);
    spark.conf().set("spark.sql.datetime.java8API.enabled", true);
    return spark;
  }

  public SparkSession underTest() {
    return underTest;
  }

  /** Compares the answers to queries that have {t} for their table. */
  public void check(Dataset<Row> expectedRows, String table, Supplier<String> queries) {
    reference
        .createDataFrame(expectedRows.collectAsList(), StructType.fromDDL(RandomTable.SCHEMA))
        .createOrReplaceTempView("plain");
    for (int i = 0; i < QUERIES; i++) {
      String query = queries.get();
      Future<List<String>> expected =
          BackgroundThreads.start(() -> answer(reference, query.replace("{t}", "plain")));
      assertThat(answer(underTest, query.replace("{t}", table)))
          .as(query)
          .isEqualTo(BackgroundThreads.await(expected));
    }
  }

  /** Which of two equal zeros a minimum or a group shows depends on the order of rows. */
  private List<String> answer(SparkSession spark, String query) {
    SparkSession.setActiveSession(spark);
    try {
      List<String> rows = fixture.rows(spark.sql(query));
      return query.contains("min(")
          ? rows.stream().map(row -> row.replace("-0.0", "0.0")).sorted().toList()
          : rows;
    } catch (Exception failure) {
      assertThat(failure).as(query).hasMessageMatching("(?si).*(overflow|out_of_range).*");
      return List.of("overflow");
    }
  }
}
