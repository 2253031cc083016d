package io.gridrdd.internal.sql.scan;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.ScanRequest;
import java.math.RoundingMode;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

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

  /**
   * Returns the split options for a row table. A partitioned region is sized by {@link #of}. A
   * replicated region is divided only if the user sets a split count, because each of its tasks
   * would have to walk all of its entries.
   *
   * @param keys the only entries to read, or null to read them all
   */
  static SplitOptions ofRows(
      SparkSession spark, PlannedRegion region, @Nullable List<ScanRequest.Key> keys) {
    RegionLayout layout = region.layout();
    if (!layout.traits().isPartitioned()) {
      return new SplitOptions(region.setting(Setting.SPLIT_COUNT), SplitOptions.UNSET, 1);
    }
    return of(
        spark,
        region,
        keys == null
            ? layout.bytes()
            : layout.bytes() / Math.max(1, layout.entries()) * keys.size());
  }
}
