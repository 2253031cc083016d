package io.gridrdd.samples;

import io.gridrdd.GridException;
import io.gridrdd.testkit.GeodeCluster;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;

/** Runs a sample on a new two-server cluster, or on the one that {@code --locators} names. */
public final class Main {
  private static final Map<String, Supplier<Sample>> SAMPLES = Map.of("tpch", TpchSample::new);

  private Main() {}

  /** Exits with 0 only if the sample's results are right. */
  public static void main(String[] args) {
    Matcher usage =
        Pattern.compile("(\\w*) ?(?:--locators[ =](.+))?").matcher(String.join(" ", args));
    Supplier<Sample> chosen =
        usage.matches() ? SAMPLES.get(usage.group(1).isEmpty() ? "tpch" : usage.group(1)) : null;
    if (chosen == null) {
      System.err.println(
          "Usage: samples/run ["
              + String.join("|", new TreeSet<>(SAMPLES.keySet()))
              + "] [--locators host[port],...]");
      System.exit(2);
      return;
    }
    Sample sample = chosen.get();
    try {
      boolean isRight =
          usage.group(2) == null ? runOnNewCluster(sample) : run(sample, usage.group(2));
      System.out.println(
          isRight ? "The results equal those of plain Java." : "The results are WRONG.");
      System.exit(isRight ? 0 : 1);
    } catch (GridException failure) {
      System.err.println(
          failure.getMessage()
              + "\n\nOn your own cluster, deploy the jar in gfe-functions/target and run in gfsh:");
      sample.setUp().forEach(command -> System.err.println("  " + command));
      System.exit(1);
    }
  }

  private static boolean runOnNewCluster(Sample sample) {
    System.out.println("Starting a locator and two servers...");
    try (GeodeCluster cluster = new GeodeCluster().start()) {
      sample.setUp().forEach(cluster::gfsh);
      return run(sample, cluster.locators());
    }
  }

  private static boolean run(Sample sample, String locators) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .appName("GridRDD sample")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.gemfire-grid.main", locators)
            .getOrCreate();
    try {
      return sample.run(spark, System.out);
    } finally {
      spark.stop();
    }
  }
}
