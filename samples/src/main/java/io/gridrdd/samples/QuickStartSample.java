package io.gridrdd.samples;

import io.gridrdd.testkit.GeodeCluster;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Shows a region as an SQL table. It puts entries with gfsh, registers the region as a table,
 * copies that into a Parquet table, and joins the two.
 */
final class QuickStartSample implements Sample {
  private static final List<String> NAMES = List.of("James", "Jim", "James Bond", "007");

  @Override
  public List<String> setUp() {
    Stream<String> puts =
        IntStream.range(0, NAMES.size())
            .mapToObj(
                i -> "put --region=GemRegion --key=" + (i + 1) + " --value='" + NAMES.get(i) + "'");
    return Stream.concat(
            Stream.of(
                "create region --name=GemRegion --type=PARTITION --key-constraint=java.lang.String"
                    + " --value-constraint=java.lang.String"),
            puts)
        .toList();
  }

  @Override
  public boolean run(SparkSession spark, @Nullable GeodeCluster cluster, PrintStream out) {
    Sample.show(
        spark,
        "CREATE TABLE GemTable USING gemfire OPTIONS (regionPath 'GemRegion', keyClass"
            + " 'java.lang.String', valueClass 'java.lang.String')",
        out);
    Sample.show(spark, "DESCRIBE GemTable", out);
    Sample.show(spark, "CREATE TABLE SparkTable USING parquet AS SELECT * FROM GemTable", out);
    List<String> joined =
        Sample.show(
            spark,
            "SELECT g.key_column, s.value_column FROM GemTable g JOIN SparkTable s ON g.key_column"
                + " = s.key_column AND g.value_column = s.value_column ORDER BY 1",
            out);
    return joined.equals(
        IntStream.range(0, NAMES.size()).mapToObj(i -> (i + 1) + " " + NAMES.get(i)).toList());
  }
}
