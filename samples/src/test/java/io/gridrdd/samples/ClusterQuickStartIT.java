package io.gridrdd.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.testkit.GeodeCluster;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a sample with {@code --locators}. It stays in this JVM, as {@link RunScriptIT} covers the
 * script.
 */
class ClusterQuickStartIT {
  @Test
  void aSampleRunsOnAGivenCluster(@TempDir Path warehouse) {
    GeodeCluster cluster = SharedCluster.running();
    new QuickStartSample().setUp().forEach(cluster::gfsh);
    SparkSession.Builder spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.warehouse.dir", warehouse.toString());
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, UTF_8);

    int status =
        Main.run(
            List.of("quickstart", "--locators", cluster.locators()), spark::getOrCreate, out, out);

    assertThat(printed.toString(UTF_8).lines())
        .hasSizeLessThan(25)
        .endsWith(
            "  -> 1 James | 2 Jim | 3 James Bond | 4 007", "The results are checked and right.");
    assertThat(status).isZero();
  }
}
