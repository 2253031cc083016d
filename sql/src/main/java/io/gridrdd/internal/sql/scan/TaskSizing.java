package io.gridrdd.internal.sql.scan;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.settings.Setting;
import java.math.RoundingMode;
import org.apache.spark.sql.SparkSession;

/** Chooses how many tasks scan a table, as Spark does for files. */
public final class TaskSizing {
  private TaskSizing() {}

  /**
   * Returns options that give each core a task, and no task much more than {@code
   * spark.sql.files.maxPartitionBytes}. The region's own settings come first.
   */
  public static SplitOptions of(SparkSession spark, PlannedRegion region, long bytes) {
    int cores = spark.sparkContext().defaultParallelism();
    int splitCount = region.setting(Setting.SPLIT_COUNT);
    long tasks =
        Math.max(
            cores,
            LongMath.divide(
                bytes, spark.sessionState().conf().filesMaxPartitionBytes(), RoundingMode.CEILING));
    return new SplitOptions(
        splitCount != SplitOptions.UNSET
            ? splitCount
            : Ints.saturatedCast(
                LongMath.divide(tasks, region.layout().servers().size(), RoundingMode.CEILING)),
        region.setting(Setting.MAX_BUCKETS_PER_PARTITION),
        cores);
  }
}
