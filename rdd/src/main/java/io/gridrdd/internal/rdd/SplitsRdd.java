package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.read.PageReader;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Builds an RDD that runs a function on each split of a region, in a task of its own. The {@code
 * sql} module uses it for work that is not a table scan, such as OQL or a delete on the servers.
 */
public final class SplitsRdd {
  private SplitsRdd() {}

  /** What a task does with its split. */
  public interface Work<T> extends Serializable {
    Iterator<T> on(ReadPlan.PlannedSplit split, SparkJob job);
  }

  /** Returns an RDD of the pages of a scan of the whole region. */
  public static JavaRDD<Page> pages(SparkContext spark, PlannedRegion region, ScanOutput output) {
    int maxBuckets = region.setting(Setting.MAX_BUCKETS_PER_PARTITION);
    return of(
        spark,
        cores -> SplitPlanning.of(region, null, maxBuckets, cores),
        (split, job) -> {
          SparkTask task = job.currentTask();
          PageReader pages =
              PageReader.of(region, split, new Selection(Condition.always(), output), task).eager();
          task.onEnd(pages::close);
          return pages.iterator();
        });
  }

  /**
   * Returns an RDD of the results of the work on each split. The splits travel in the task's
   * closure rather than as RDD elements, because the application's serializer may not support
   * records.
   */
  public static <T> JavaRDD<T> of(
      SparkContext spark, IntFunction<List<ReadPlan.PlannedSplit>> splitsForCores, Work<T> work) {
    SparkJob job = SparkJob.in(spark);
    List<ReadPlan.PlannedSplit> splits = new ArrayList<>(splitsForCores.apply(job.cores()));
    return JavaSparkContext.fromSparkContext(spark)
        .parallelize(
            IntStream.range(0, splits.size()).boxed().collect(Collectors.toList()),
            Math.max(1, splits.size()))
        .flatMap(i -> work.on(splits.get(i), job));
  }
}
