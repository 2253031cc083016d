package io.gridrdd.it.faults;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TaskPacer;
import io.gridrdd.testkit.GeodeCluster;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** The fault drill's scan of one column table, and its overwrite of another. */
final class ColumnDrill {
  static final String READ = "columns";
  static final String WRITTEN = "savedColumns";
  private static final int ROWS = FaultDrill.ROWS;

  private final SparkSession spark = LocalSpark.session(FaultDrill.SPARK).newSession();

  ColumnDrill(GeodeCluster cluster) {
    spark.conf().set("spark.gemfire-grid.test", cluster.locators());
    spark.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    SparkSession.setActiveSession(spark);
    for (String table : List.of(READ, WRITTEN)) {
      spark.sql(
          "create table grid.%s using column options (buckets '5', redundancy '1', column_batch_size '1k', %s) as select id from range(0, %d, 1, 2)"
              .formatted(table, TableFixture.NO_SWEEP_DURING_THE_TESTS, ROWS));
    }
    // A bucket is several pages, so a fault lands in the middle of one.
    Map.of(
            "page.bytes",
            "256",
            "call.timeout",
            "4s",
            "connect.timeout",
            "4s",
            "batch.size",
            "4",
            "split.count",
            "1")
        .forEach((name, value) -> spark.conf().set("spark.gridrdd." + name, value));
  }

  private <T> Future<T> start(Supplier<T> job) {
    return BackgroundThreads.start(
        () -> {
          SparkSession.setActiveSession(spark);
          return job.get();
        });
  }

  Future<List<Long>> scan() {
    return start(() -> sorted(TaskPacer.paced(READ, idsOf(READ))));
  }

  /** Overwrites a table with other ids in each round, and gives the round when it is done. */
  Future<Long> overwrite(long round) {
    return start(
        () -> {
          JavaRDD<Long> ids = spark.range(round * ROWS, (round + 1) * ROWS, 1, 2).javaRDD();
          spark
              .createDataset(TaskPacer.paced(WRITTEN, ids).rdd(), Encoders.LONG())
              .write()
              .mode("overwrite")
              .insertInto("grid." + WRITTEN);
          return round;
        });
  }

  /** Returns the ids that the overwrite of a round has left, less that round's offset. */
  List<Long> writtenIn(long round) {
    return BackgroundThreads.await(
        start(() -> sorted(idsOf(WRITTEN).map(id -> id - round * ROWS))));
  }

  private JavaRDD<Long> idsOf(String table) {
    return spark.table("grid." + table).as(Encoders.LONG()).javaRDD();
  }

  private static List<Long> sorted(JavaRDD<Long> ids) {
    return ids.collect().stream().sorted().toList();
  }
}
