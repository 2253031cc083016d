package io.gridrdd.benchmarks;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** A two-server cluster with our context and the stock client on it. */
final class BenchmarkCluster implements AutoCloseable {
  static final int ENTRIES = 2_000_000;
  static final int TUNED_BUFFER_BYTES = 1 << 20;
  static final int DEFAULT_BUCKETS = 113;
  static final String TRADES = "trades";

  final SparkSession session;
  final JavaSparkContext spark;
  final GeodeCluster cluster;
  final GridContext grid;
  final ConfiguredGrids grids;
  final StockClientJobs stock;
  private final Set<String> loaded = new HashSet<>();

  BenchmarkCluster(SparkSession session, int socketBufferBytes) {
    this.session = session;
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    cluster =
        new GeodeCluster(
                new ClusterOptions()
                    .socketBufferBytes(socketBufferBytes)
                    .classes(ServerFunctions.class)
                    .beforeServers("configure pdx --read-serialized=true")
                    .serverJvmOptions(
                        "-Xms5g",
                        "-Xmx5g",
                        "-XX:+UseParallelGC",
                        "-XX:+UseTransparentHugePages",
                        "-XX:TieredStopAtLevel=4"))
            .start();
    session.conf().set("spark.gemfire-grid.main", cluster.locators());
    grid = GridContext.of(session);
    grids = ConfiguredGrids.of(Map.of("spark.gemfire-grid.main", cluster.locators()));
    stock =
        new StockClientJobs(cluster.locators(), grids.singleGrid().servers(), socketBufferBytes);
  }

  JavaRDD<Long> ids(int count) {
    return spark
        .parallelize(List.of(0L, 1L), 2)
        .flatMap(half -> LongStream.range(half * count / 2, (half + 1) * count / 2).iterator());
  }

  /** A region with Geode's default number of buckets, filled on first use. */
  String region(String name, int count, Function<Long, Object> value) {
    return region(name, count, DEFAULT_BUCKETS, value);
  }

  private String region(String name, int count, int buckets, Function<Long, Object> value) {
    if (loaded.add(name)) {
      cluster.createPartitionedRegion(name, buckets);
      grid.from(ids(count)).saveToGemFire(name, id -> new Tuple2<>(id, value.call(id)));
      stock.liveServerHeap();
    }
    return name;
  }

  String tradesIn(String name, int count) {
    return tradesIn(name, count, DEFAULT_BUCKETS);
  }

  String tradesIn(String name, int count, int buckets) {
    return region(name, count, buckets, id -> new StockTrade(Trade.of(id)));
  }

  String trades() {
    return tradesIn(TRADES, ENTRIES);
  }

  void withIndex(String field, Runnable measurement) {
    cluster.gfsh(
        "create index --name="
            + field
            + " --expression=t."
            + field
            + " --region='/"
            + trades()
            + " t'");
    stock.liveServerHeap();
    measurement.run();
    cluster.gfsh("destroy index --name=" + field + " --region=" + trades());
  }

  void drop(String name) {
    if (loaded.remove(name)) {
      cluster.gfsh("destroy region --name=" + name);
    }
  }

  /** The entries are stored under the stock client's class, which is mapped to our record. */
  GridRDD<Trade> read(String region) {
    return grid.gridRdd(region, Trade.class).mapByFieldNames();
  }

  static long checksum(JavaRDD<Trade> trades) {
    return sum(trades, Trade::checksum);
  }

  static <T> long sum(JavaRDD<T> elements, Measure<T> measure) {
    return elements
        .mapPartitions(
            part -> {
              long sum = 0;
              while (part.hasNext()) {
                sum += measure.applyAsLong(part.next());
              }
              return List.of(sum).iterator();
            })
        .fold(0L, Long::sum);
  }

  /** A number for each element, in a Spark task. */
  interface Measure<T> extends ToLongFunction<T>, Serializable {}

  /** Receives a region's pages without decoding them, which is the least that a scan can cost. */
  long floor(String name) {
    return sum(
        SplitsRdd.pages(
            spark.sc(),
            grids.open(name, Access.READ),
            new ScanOutput.Rows(false, Projection.WHOLE)),
        Page::sizeInBytes);
  }

  @Override
  public void close() {
    stock.close();
    cluster.close();
  }
}
