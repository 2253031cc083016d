package io.gridrdd.samples;

import io.gridrdd.testkit.GeodeCluster;
import java.io.PrintStream;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A sample that {@link Main} can run. */
interface Sample {
  /** The gfsh commands that make the regions which it needs. */
  List<String> setUp();

  /**
   * Runs it, and says whether its results are right. The cluster is null if it is the user's own.
   */
  boolean run(SparkSession spark, @Nullable GeodeCluster cluster, PrintStream out);

  /** For a sample that runs gfsh or restarts the cluster. */
  static GeodeCluster own(@Nullable GeodeCluster cluster) {
    if (cluster == null) {
      throw new IllegalArgumentException(
          "This sample needs a cluster of its own. Leave --locators out.");
    }
    return cluster;
  }

  /** Prints a query and its rows, and gives the rows as text. */
  static List<String> show(SparkSession spark, String query, PrintStream out) {
    List<String> rows =
        spark.sql(query).collectAsList().stream().map(row -> row.mkString(" ")).toList();
    out.println(query + (rows.isEmpty() ? "" : "\n  -> " + String.join(" | ", rows)));
    return rows;
  }
}
