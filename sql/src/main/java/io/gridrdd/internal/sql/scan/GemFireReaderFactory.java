package io.gridrdd.internal.sql.scan;

import com.google.common.collect.Iterators;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.SparkJob;
import java.util.Iterator;
import java.util.function.Function;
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
    return checked(new RowReader(read, open(partition)), Iterators::singletonIterator, partition);
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return checked(
        new BatchReader(read.columns(), open(partition)), ColumnarBatch::rowIterator, partition);
  }

  private <T> PartitionReader<T> checked(
      PartitionReader<T> reader,
      Function<T, Iterator<InternalRow>> rowsOf,
      InputPartition partition) {
    return partition instanceof BucketedScan.OneBucket group && !group.split.slices().isEmpty()
        ? new PlacementCheck<>(reader, rowsOf, read, BucketedScan.bucketOf(group.split))
        : reader;
  }
}
