package io.gridrdd.samples;

import io.gridrdd.Changes;
import io.gridrdd.GridContext;
import io.gridrdd.testkit.GeodeCluster;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Shows the change feed. It mirrors a region into a table with a stream, changes the region with
 * gfsh, and reads those changes both with the stream and with a token.
 */
final class ChangesSample implements Sample {
  @Override
  public List<String> setUp() {
    return List.of(
        "create region --name=statuses --type=PARTITION_REDUNDANT --total-num-buckets=7",
        "put --region=statuses --key=a1 --value=placed",
        "put --region=statuses --key=a2 --value=placed",
        "put --region=statuses --key=a3 --value=placed");
  }

  @Override
  public boolean run(SparkSession root, @Nullable GeodeCluster cluster, PrintStream out) {
    GeodeCluster started = Sample.requireStartedCluster(cluster);
    SparkSession spark = root.newSession();
    spark.conf().set("spark.gemfire-grid.main", started.locators());
    spark.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    Path checkpoint = Scratch.newFolder("checkpoint");
    Sample.show(
        spark, "CREATE TABLE grid.status_copy (key_column STRING, value_column STRING)", out);
    mirror(spark, checkpoint, out);
    Changes<String, String> all =
        GridContext.of(spark).changes("statuses", String.class, String.class);
    String token = all.token();

    for (String command :
        List.of(
            "put --region=statuses --key=a1 --value=shipped",
            "remove --region=statuses --key=a2")) {
      out.println("gfsh> " + command);
      started.gfsh(command);
    }
    Changes<String, String> since = all.since(token);
    Map<String, String> upserts = since.upserts().collectAsMap();
    List<String> deletes = since.deletes().collect();
    out.println("Since the token: upserts " + upserts + ", deletes " + deletes);
    return mirror(spark, checkpoint, out).equals(List.of("a1 shipped", "a3 placed"))
        && upserts.equals(Map.of("a1", "shipped"))
        && deletes.equals(List.of("a2"));
  }

  /** Runs the stream until it has caught up, and returns the rows of the copy. */
  private static List<String> mirror(SparkSession spark, Path checkpoint, PrintStream out) {
    try {
      spark
          .readStream()
          .format("gemfire")
          .load("statuses")
          .writeStream()
          .option("checkpointLocation", checkpoint.toString())
          .trigger(Trigger.AvailableNow())
          .toTable("grid.status_copy")
          .awaitTermination();
    } catch (StreamingQueryException | TimeoutException e) {
      throw new IllegalStateException(e);
    }
    out.println("A stream brings the copy up to date.");
    return Sample.show(spark, "SELECT * FROM grid.status_copy ORDER BY 1", out);
  }
}
