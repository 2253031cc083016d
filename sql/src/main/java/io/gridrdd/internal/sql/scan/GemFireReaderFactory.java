package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.SparkJob;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Opens the partitions of a table's scan. */
record GemFireReaderFactory(TableRead read, PlannedRegion region, SparkJob job)
    implements PartitionReaderFactory {
  private EntryScan open(InputPartition partition) {
    TablePartition planned = (TablePartition) partition;
    return new EntryScan(
        read.and(planned.runtimeFilter), region, planned.split, new ScanMetrics(job.currentTask()));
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
