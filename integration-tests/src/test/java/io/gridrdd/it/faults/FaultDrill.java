package io.gridrdd.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.GridContext;
import io.gridrdd.SaveResult;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TaskPacer;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs three scans, two zips and three saves side by side through one fault, with Spark's own
 * retries off.
 */
final class FaultDrill {
  static final Map<String, String> SPARK = Map.of("spark.master", "local[24]");
  static final int ROWS = 5000;
  private static final int LOOKUPS = 2400;
  private static final List<Long> IDS = LongStream.range(0, ROWS).boxed().toList();

  private static final List<String> SAVED = List.of("saved", "savedReplicated");

  private final GeodeCluster cluster;
  private final JavaSparkContext spark = LocalSpark.context(SPARK);
  private final GridContext grid;
  private final ColumnDrill columns;
  private final Faults faults;
  private int round;

  static ClusterOptions options() {
    return new ClusterOptions()
        .property("member-timeout", "3000")
        .beforeServers("configure pdx --disk-store=DEFAULT");
  }

  FaultDrill(GeodeCluster cluster) {
    this.cluster = cluster;
    faults = new Faults(cluster, List.of("partitioned", "saved", "columns", "savedColumns"));
    // A bucket is about a dozen pages, so a fault lands in the middle of one.
    grid =
        cluster
            .context(spark)
            .with("page.bytes", "8k")
            .with("trust.grid.key", "true")
            .with("call.timeout", "4s")
            .with("connect.timeout", "4s")
            .with("batch.size", "100")
            .with("lookup.batch.size", "100");
    cluster.gfsh(
        "create region --name=partitioned --type=PARTITION_REDUNDANT --total-num-buckets=7");
    cluster.gfsh("create region --name=saved --type=PARTITION_REDUNDANT --total-num-buckets=7");
    columns = new ColumnDrill(cluster);
    cluster.createReplicatedRegion("replicated");
    cluster.createReplicatedRegion("savedReplicated");
    List.of("partitioned", "replicated", "saved")
        .forEach(
            region ->
                cluster
                    .context(spark)
                    .from(spark.parallelize(Shop.products(ROWS), 2))
                    .saveToGemFire(region));
  }

  void run(Faults.Kind fault, Random random) {
    String roundLabel = "round " + round++;
    String failingServer = faults.prepare(fault, random);
    TaskPacer.reset();
    Future<List<Long>> scan =
        BackgroundThreads.start(
            () ->
                TaskPacer.paced("scan", grid.gridRdd("partitioned", Product.class).splitCount(1))
                    .map(Product::id)
                    .collect());
    Future<List<Long>> replica =
        BackgroundThreads.start(
            () ->
                TaskPacer.paced("replica", grid.gridRdd("replicated", Product.class).splitCount(1))
                    .map(Product::id)
                    .collect());
    List<Future<List<Long>>> zips =
        List.of(
            zip("by key", "id = ?", id -> List.of(id)),
            zip("by field", "description = ?", id -> List.of(Shop.description(id))));
    List<Future<SaveResult>> saves =
        SAVED.stream().map(region -> save(region, roundLabel)).toList();
    Future<List<Long>> columnScan = columns.scan();
    Future<Long> overwrite = columns.overwrite(round);
    try {
      TaskPacer.during(
          Stream.concat(
                  Stream.of(
                      "scan",
                      "replica",
                      "by key",
                      "by field",
                      ColumnDrill.READ,
                      ColumnDrill.WRITTEN),
                  SAVED.stream())
              .toList(),
          () -> {
            Uninterruptibles.sleepUninterruptibly(random.nextInt(700), TimeUnit.MILLISECONDS);
            faults.cause(fault, failingServer);
          });
      assertThat(BackgroundThreads.await(scan).stream().sorted().toList())
          .as(fault + ": scan")
          .isEqualTo(IDS);
      assertThat(BackgroundThreads.await(replica).stream().sorted().toList())
          .as(fault + ": replicated scan")
          .isEqualTo(IDS);
      assertThat(BackgroundThreads.await(columnScan)).as(fault + ": column scan").isEqualTo(IDS);
      BackgroundThreads.await(overwrite);
      assertThat(zips)
          .as(fault + ": zips")
          .map(BackgroundThreads::await)
          .containsOnly(IDS.subList(0, LOOKUPS));
      assertThat(saves)
          .as(fault + ": saves")
          .map(save -> BackgroundThreads.await(save).rows())
          .containsOnly((long) ROWS);
    } finally {
      faults.repair(fault, failingServer);
    }
    assertThat(columns.writtenIn(round)).as(fault + ": rows of the column table").isEqualTo(IDS);
    for (String region : SAVED) {
      assertThat(
              cluster
                  .context(spark)
                  .gridRdd(region, Product.class)
                  .where("description = ?", roundLabel)
                  .count())
          .as(fault + ": rows of " + region)
          .isEqualTo(ROWS);
    }
  }

  private Future<List<Long>> zip(
      String name, String condition, Function<Long, List<?>> parameters) {
    return BackgroundThreads.start(
        () ->
            grid.from(TaskPacer.paced(name, spark.parallelize(IDS.subList(0, LOOKUPS), 2)))
                .zipWithGridSql("partitioned", Product.class, condition, parameters)
                .flatMap(pair -> pair._2().iterator())
                .map(Product::id)
                .collect());
  }

  private Future<SaveResult> save(String region, String roundLabel) {
    return BackgroundThreads.start(
        () ->
            grid.from(
                    TaskPacer.paced(region, spark.parallelize(IDS, 2))
                        .map(id -> new Product(id, roundLabel, 0, false)))
                .saveToGemFire(region));
  }
}
