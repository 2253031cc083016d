package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;

/**
 * Mirrors regions of each kind into another grid, while an application writes and one fault
 * happens.
 */
final class MirrorDrill implements AutoCloseable {
  enum FaultKind {
    KILL_SERVER,
    REBALANCE,
    RESTART_CLUSTER
  }

  static final int BUCKETS = 4;

  private static final Map<String, String> REGIONS =
      Map.of(
          "inMemory", "PARTITION_REDUNDANT --total-num-buckets=" + BUCKETS,
          "replicated", "REPLICATE",
          "persistent",
              "PARTITION_REDUNDANT_PERSISTENT --total-num-buckets="
                  + BUCKETS
                  + " --enable-statistics --entry-time-to-live-expiration=12"
                  + " --entry-time-to-live-expiration-action=DESTROY");

  private final GeodeCluster cluster;
  private final InMemoryGrid mirrors = new InMemoryGrid();
  private final SparkSession spark = LocalSpark.session().newSession();
  private final Path checkpoints;
  private final Map<String, StreamingQuery> queries = new HashMap<>();

  static ClusterOptions options() {
    return new ClusterOptions()
        .property("member-timeout", "3000")
        .beforeServers("configure pdx --disk-store=DEFAULT");
  }

  MirrorDrill(GeodeCluster cluster, Path checkpoints) {
    this.cluster = cluster;
    this.checkpoints = checkpoints;
    spark.conf().set("spark.gemfire-grid.source", cluster.locators());
    spark.conf().set("spark.gemfire-grid.mirror", mirrors.locators());
    spark.conf().set("spark.gridrdd.page.bytes", "2k");
    REGIONS.forEach(
        (region, type) -> {
          cluster.gfsh("create region --name=" + region + " --type=" + type);
          mirrors.createPartitionedRegion(region, 3);
        });
    fill();
    REGIONS.keySet().forEach(region -> start(region, false));
  }

  /** As in a real region, some entries are not written again. */
  private void fill() {
    Map<Integer, Long> entries =
        Maps.toMap(IntStream.range(0, 2 * RandomWriter.HOT_KEYS).boxed().toList(), Long::valueOf);
    REGIONS
        .keySet()
        .forEach(
            region ->
                cluster.context(spark).region(region, Integer.class, Long.class).put(entries));
  }

  private void start(String region, boolean resyncs) {
    try {
      queries.put(
          region,
          spark
              .readStream()
              .format("gemfire")
              .schema("key_column int, value_column long")
              .option("grid", "source")
              .option("changes.resync", resyncs)
              .option("changes.max.rows", 500)
              .load(region)
              .writeStream()
              .format("gemfire")
              .option("grid", "mirror")
              .option("region.path", region)
              .option("checkpointLocation", checkpoints.resolve(region).toString())
              .trigger(Trigger.ProcessingTime(700))
              .start());
    } catch (TimeoutException e) {
      throw new IllegalStateException(e);
    }
  }

  /** This interrupts a batch that is running, which the next start replays. */
  private void stop(String region) {
    try {
      queries.get(region).stop();
    } catch (TimeoutException e) {
      throw new IllegalStateException(e);
    }
  }

  void run(FaultKind fault, Random random) {
    List<String> regions = REGIONS.keySet().stream().sorted().toList();
    String killedQuery = regions.get(random.nextInt(regions.size()));
    String server = cluster.servers().get(random.nextInt(cluster.servers().size()));
    try (RandomWriter unused = new RandomWriter(cluster, regions, random.nextLong())) {
      Uninterruptibles.sleepUninterruptibly(500 + random.nextInt(1000), TimeUnit.MILLISECONDS);
      assertThat(queries.get(killedQuery).exception().isEmpty()).isTrue();
      stop(killedQuery);
      cause(fault, server);
      start(killedQuery, false);
    }
    if (fault == FaultKind.RESTART_CLUSTER) {
      // A query may give up while no server runs. It then goes on from its checkpoint.
      regions.stream()
          .filter(region -> !queries.get(region).isActive())
          .forEach(region -> start(region, false));
      List.of("inMemory", "replicated").forEach(this::resyncAfterLoss);
      fill();
    }
    regions.forEach(this::awaitEqual);
  }

  private void cause(FaultKind fault, String server) {
    switch (fault) {
      case KILL_SERVER -> {
        cluster.killServer(server);
        cluster.startServer(server);
      }
      case REBALANCE -> {
        if (cluster.servers().size() > 2) {
          cluster.stopServer(server);
          restoreRedundancy();
          // A disk store that stays away would keep the cluster from restarting.
          cluster.startServer(server);
        } else {
          cluster.addServer();
        }
        cluster.gfsh("rebalance");
      }
      case RESTART_CLUSTER -> cluster.restart();
    }
    restoreRedundancy();
  }

  private void restoreRedundancy() {
    await()
        .atMost(Duration.ofSeconds(90))
        .ignoreExceptions()
        .until(
            () ->
                cluster
                    .gfsh("restore redundancy --include-region=inMemory,persistent")
                    .contains("fully satisfied redundancy = 2"));
  }

  /**
   * The data is gone, which the stream must report, and which a resync must carry to the mirror.
   */
  private void resyncAfterLoss(String region) {
    await().atMost(Duration.ofSeconds(100)).until(() -> !queries.get(region).isActive());
    assertThat(queries.get(region).exception().get())
        .hasMessageFindingMatch("Cannot tell all that has changed|their data was lost");
    start(region, true);
    queries.get(region).processAllAvailable();
    awaitEqual(region);
    stop(region);
    start(region, false);
  }

  private void awaitEqual(String region) {
    StreamingQuery query = queries.get(region);
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .failFast(
            () ->
                assertThat(query.exception().isDefined() ? query.exception().get() : null)
                    .as(region)
                    .isNull())
        .untilAsserted(
            () ->
                assertThat(entriesOf(mirrors, region))
                    .as(region)
                    .isEqualTo(entriesOf(cluster, region)));
  }

  private Map<Integer, Long> entriesOf(TestGrid grid, String region) {
    return grid.context(spark)
        .with("split.count", "1")
        .gemfireRegion(region, Integer.class, Long.class)
        .collectAsMap();
  }

  @Override
  public void close() {
    queries.keySet().forEach(this::stop);
    mirrors.close();
  }
}
