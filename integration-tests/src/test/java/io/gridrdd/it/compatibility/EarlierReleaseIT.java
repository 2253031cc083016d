package io.gridrdd.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.SparkHome;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A grid is upgraded under the jobs of release 0.1.0, which is built here from its commit. The
 * tests run in order: with that release's functions, with today's, and after a restart.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EarlierReleaseIT implements ClusterFixture, TableFixture {
  private static final String COMMIT = "5c9cf7f";
  private static final Path RELEASE = Path.of("target", "release-" + COMMIT).toAbsolutePath();

  private static final String[] ANSWERS = {
    "scanned true",
    "copied true",
    "got true",
    "joined 50",
    "zipped 25",
    "queried 5",
    "inferred [39,1170,1970-02-19]",
    "table [[s|0,3.00,2024-01-01 10:00:00.5,t], [s|1,5.00,2024-01-01 10:00:00.5,t]]",
    "by key [[1.25]]"
  };

  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .withoutFunctions()
              .beforeServers("configure pdx --disk-store=DEFAULT"));

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  @BeforeAll
  static void buildAndDeployTheRelease() throws IOException {
    if (!Files.exists(bundle())) {
      Files.createDirectories(RELEASE);
      String archive = RELEASE + ".tar";
      ChildProcess.run(
              Map.of(), List.of("git", "-C", "..", "archive", "--output=" + archive, COMMIT))
          .succeeded();
      ChildProcess.run(Map.of(), List.of("tar", "-xf", archive, "-C", RELEASE.toString()))
          .succeeded();
      ChildProcess.maven(
              "--quiet",
              "--file=" + RELEASE,
              "package",
              "-Dmaven.test.skip",
              "-Dmaven.source.skip",
              "--projects=api",
              "--also-make")
          .succeeded();
    }
    CLUSTER.gfsh(
        "deploy --jar=" + RELEASE.resolve("gfe-functions/target/gridrdd-gfe-functions-0.1.0.jar"));
    CLUSTER.gfsh("create disk-store --name=data --dir=data");
    CLUSTER.gfsh(
        "create region --name=numbers --type=REPLICATE --key-constraint=java.lang.Integer");
    CLUSTER.gfsh("create region --name=local --type=LOCAL");
  }

  private static Path bundle() {
    return RELEASE.resolve("api/target/gridrdd-api_2.13-0.1.0-all.jar");
  }

  private static void assertTheReleasesJobRuns(String suffix) {
    CLUSTER.gfsh(
        "create region --name=tickets"
            + suffix
            + " --type=PARTITION_PERSISTENT --total-num-buckets=3 --disk-store=data");
    CLUSTER.gfsh("create region --name=copies" + suffix + " --type=REPLICATE_PERSISTENT");
    ChildProcess job =
        SparkHome.of("4.0.5")
            .runLocally(
                bundle(),
                EarlierReleaseJob.class,
                List.of(
                    "-Dspark.gemfire-grid.main=" + CLUSTER.locators(),
                    "-Dspark.sql.shuffle.partitions=2",
                    "-Dspark.sql.warehouse.dir=" + RELEASE.resolve("warehouse")),
                suffix);
    assertThat(job.succeeded())
        .contains(ANSWERS)
        .containsPattern("refused: .*breaks the key constraint")
        .containsPattern("refused: .*must be partitioned or replicated");
  }

  @Order(1)
  @Test
  void todaysClientAsksForTodaysFunctions() {
    assertTheReleasesJobRuns("_before");

    Metrics.assertRefused(
        () -> grid().gridRdd("tickets_before", Object.class).count(),
        "protocol version",
        "deploy --jar=");
  }

  @Order(2)
  @Test
  void todaysFunctionsServeTheReleasesClient() {
    CLUSTER.gfsh("deploy --jar=" + CLUSTER.functionsJar());

    assertTheReleasesJobRuns("_after");
  }

  @Order(3)
  @Test
  void whatTheReleaseStoredReadsWholeAfterARestart() {
    CLUSTER.restart();

    assertThat(EarlierReleaseJob.read(session(), "_before")).containsExactly(ANSWERS);
    assertThat(EarlierReleaseJob.read(session(), "_after")).containsExactly(ANSWERS);
  }
}
