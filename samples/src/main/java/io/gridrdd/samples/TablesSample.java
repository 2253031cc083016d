package io.gridrdd.samples;

import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Shows the catalog. It creates two colocated, persistent tables in SQL, changes them with
 * statements and a stream, and queries them again after the whole cluster has restarted.
 */
final class TablesSample implements Sample {
  private static final String BALANCES =
      "SELECT name, sum(amount) FROM grid.accounts a JOIN grid.payments p ON a.id = p.account GROUP"
          + " BY name ORDER BY name";

  @Override
  public List<String> setUp() {
    return List.of();
  }

  private static SparkSession newSession(SparkSession spark, GeodeCluster cluster) {
    SparkSession session = spark.newSession();
    session.conf().set("spark.gemfire-grid.main", cluster.locators());
    session.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    return session;
  }

  @Override
  public boolean run(SparkSession spark, @Nullable GeodeCluster cluster, PrintStream out) {
    GeodeCluster started = Sample.requireStartedCluster(cluster);
    SparkSession before = newSession(spark, started);
    Stream.of(
            "CREATE TABLE grid.accounts (id BIGINT, name STRING) USING gemfire OPTIONS"
                + " (primary.key.column.name 'id', BUCKETS '7', REDUNDANCY '1', PERSISTENT"
                + " 'SYNCHRONOUS')",
            "CREATE TABLE grid.payments (account BIGINT, number INT, amount DECIMAL(9,2)) USING"
                + " gemfire OPTIONS (primary.key.column.name 'account, number', PARTITION_BY"
                + " 'account', COLOCATE_WITH 'accounts', PERSISTENT 'SYNCHRONOUS')",
            "INSERT INTO grid.accounts VALUES (1, 'north'), (2, 'south'), (3, 'west')",
            "INSERT INTO grid.payments VALUES (1, 1, 10), (2, 1, 20), (3, 1, 30)")
        .forEach(statement -> Sample.show(before, statement, out));
    streamPayments(before, "1,2,5.50\n2,1,21\n4,1,40");
    out.println("A stream adds two payments and corrects one.");
    Stream.of(
            "UPDATE grid.payments SET amount = amount + 1 WHERE account = 1",
            "MERGE INTO grid.accounts a USING (SELECT * FROM VALUES (2, 'far south'), (4, 'east')"
                + " AS v(id, name)) s ON a.id = s.id WHEN MATCHED THEN UPDATE SET * WHEN NOT"
                + " MATCHED THEN INSERT *",
            "DELETE FROM grid.payments WHERE amount = 30",
            "ALTER TABLE grid.accounts ADD COLUMN note STRING",
            "CREATE TABLE grid.ledger USING gemfire OPTIONS (region.path 'payments', read.only"
                + " 'true')")
        .forEach(statement -> Sample.show(before, statement, out));

    out.println("Restarting the locator and both servers, and adding a third...");
    started.restart();
    started.addServer();
    started.gfsh("rebalance");
    // A new session knows nothing of the tables but what the grid has kept.
    SparkSession after = newSession(spark, started);
    boolean hasTables =
        Sample.show(after, "SHOW TABLES IN grid", out).size() == 3
            && after.table("grid.ledger").count() == 4
            && List.of(after.table("grid.accounts").columns())
                .equals(List.of("id", "name", "note"));
    return Sample.show(after, BALANCES, out)
            .equals(List.of("east 40.00", "far south 21.00", "north 17.50"))
        && hasTables;
  }

  /** Writes CSV lines to the payments table through a streaming query, and waits for it to end. */
  private static void streamPayments(SparkSession spark, String lines) {
    try {
      Path folder = Files.createDirectories(Scratch.newFolder("stream"));
      Files.writeString(
          Files.createDirectory(folder.resolve("input")).resolve("payments.csv"), lines);
      spark
          .readStream()
          .schema("account BIGINT, number INT, amount DECIMAL(9,2)")
          .csv(folder.resolve("input").toString())
          .writeStream()
          .format("gemfire")
          .option("region.path", "payments")
          .option("checkpointLocation", folder.resolve("checkpoint").toString())
          .trigger(Trigger.AvailableNow())
          .start()
          .awaitTermination();
    } catch (IOException | StreamingQueryException | TimeoutException e) {
      throw new IllegalStateException(e);
    }
  }
}
