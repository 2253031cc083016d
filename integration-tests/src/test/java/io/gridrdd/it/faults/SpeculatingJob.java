package io.gridrdd.it.faults;

import io.gridrdd.GridContext;
import io.gridrdd.SaveResult;
import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import scala.Option;
import scala.Tuple2;

/** A save whose slow task gets a speculative copy, which is slower still. */
public final class SpeculatingJob {
  private static final int SLOW_PARTITION = 3;

  private SpeculatingJob() {}

  /** Spark speculates only on another host, so two workers go by two names of the loopback. */
  private static String startTwoHosts(SparkConf conf) {
    String master =
        Master.startRpcEnvAndEndpoint("127.0.0.1", 0, 0, conf)._1().address().toSparkURL();
    for (String host : List.of("127.0.0.1", "localhost")) {
      Worker.startRpcEnvAndEndpoint(
          host,
          0,
          0,
          1,
          1024,
          new String[] {master},
          "target/worker-" + host,
          Option.empty(),
          conf,
          Option.empty());
    }
    return master;
  }

  public static void main(String[] args) {
    SparkConf conf =
        new SparkConf().setAppName("speculating").set("spark.master.rest.enabled", "false");
    JavaSparkContext spark = new JavaSparkContext(conf.clone().setMaster(startTwoHosts(conf)));
    File copyStarted = new File(args[1]);
    spark
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskStart(SparkListenerTaskStart start) {
                if (start.taskInfo().speculative() && start.taskInfo().index() == SLOW_PARTITION) {
                  System.out.println("speculated " + copyStarted.mkdir());
                }
              }
            });
    JavaRDD<Integer> rows =
        spark
            .parallelize(List.of(0, 1, 2, 3), 4)
            .flatMap(partition -> IntStream.rangeClosed(0, 200).boxed().iterator())
            .filter(row -> isKept(row, copyStarted));
    SaveResult saved =
        GridContext.of(spark)
            .from(rows)
            .batchSize(10)
            .saveToGemFire(
                args[0], row -> new Tuple2<>(10 * TaskContext.getPartitionId() + row % 10, row));
    System.out.println("saved " + saved.rows());
    spark.stop();
    System.exit(0);
  }

  /**
   * The first attempt writes each key twenty times and lingers. The copy, if it were let, would put
   * the first values back, and then be killed.
   */
  private static boolean isKept(int row, File copyStarted) throws InterruptedException {
    if (TaskContext.get().attemptNumber() > 0
        && row == 20
        && TaskContext.getPartitionId() == SLOW_PARTITION) {
      Thread.sleep(Long.MAX_VALUE);
    }
    if (row == 200 && TaskContext.getPartitionId() == SLOW_PARTITION) {
      while (!copyStarted.exists()) {
        Thread.sleep(50);
      }
      Thread.sleep(4000);
    }
    return row < 200;
  }
}
