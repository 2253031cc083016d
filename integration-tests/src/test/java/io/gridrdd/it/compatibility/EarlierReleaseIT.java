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
import java.nio.file.Path;
import java.util.List;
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
    EarlierRelease.build();
    CLUSTER.gfsh("deploy --jar=" + EarlierRelease.FUNCTIONS_JAR);
    CLUSTER.gfsh("create disk-store --name=data --dir=data");
    CLUSTER.gfsh(
        "create region --name=numbers --type=REPLICATE --key-constraint=java.lang.Integer");
    CLUSTER.gfsh("create region --name=local --type=LOCAL");
  }

  private static void assertTheReleasesJobRuns(String suffix) {
    CLUSTER.gfsh(
        "create region --name=tickets"
            + suffix
            + " --type=PARTITION_PERSISTENT --total-num-buckets=3 --disk-store=data");
    CLUSTER.gfsh("create region --name=copies" + suffix + " --type=REPLICATE_PERSISTENT");
    ChildProcess job =
        SparkHome.runOnClassPath(
            EarlierRelease.classPath(),
            EarlierReleaseJob.class,
            List.of(
                "-Dspark.gemfire-grid.main=" + CLUSTER.locators(),
                "-Dspark.sql.shuffle.partitions=2",
                "-Dspark.sql.warehouse.dir="
                    + Path.of("target", "warehouse" + suffix).toAbsolutePath()),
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
