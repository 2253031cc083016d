package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.SparkTask;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Opens the partitions of a table's scan.
 *
 * @param collects detects the collects that {@code max.rows.restrict} applies to; null if that
 *     option cannot apply to this scan
 */
record GemFireReaderFactory(
    TableRead read, PlannedRegion region, SparkJob job, @Nullable CollectDetector collects)
    implements PartitionReaderFactory {
  private EntryScan open(InputPartition partition) {
    SparkTask task = job.currentTask();
    TablePartition planned = (TablePartition) partition;
    ReadPlan.PlannedSplit split = planned.split;
    int cap = 0;
    if (collects != null && collects.isTaskOfACollect()) {
      // The limit applies to the whole result, so the first task reads every bucket by itself.
      cap = read.table().options().count(TableOptions.MAX_ROWS);
      split =
          new ReadPlan.PlannedSplit(
              split.server(),
              task.partitionIndex() == 0 ? region.layout().allBuckets() : List.of(),
              List.of());
    }
    return new EntryScan(
        read.and(planned.runtimeFilter), region, split, cap, new ScanMetrics(task));
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new RowReader(read, open(partition));
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new BatchReader(read.columns(), open(partition));
  }
}
