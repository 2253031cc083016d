package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.columnstore.ColumnRegion;
import io.gridrdd.internal.columnstore.TableWrite;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.DeltaWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.jspecify.annotations.Nullable;

/**
 * Opens the task writers of one write to a column table. Several attempts of a task may run at
 * once, because only the batches of the attempt that Spark accepts are published.
 *
 * @param mapping null for a DELETE, which writes no rows
 * @param reportedColumns the columns whose distinct values a task reports, for a dynamic overwrite
 */
record ColumnWriterFactory(
    ColumnRegion region,
    long write,
    @Nullable RowMapping mapping,
    PartitioningColumns partitionBy,
    List<String> reportedColumns,
    SparkJob job)
    implements DeltaWriterFactory, StreamingDataWriterFactory {
  static ColumnWriterFactory of(
      ColumnTable table, TableWrite write, @Nullable RowMapping mapping, List<String> reported) {
    return new ColumnWriterFactory(
        table.region(),
        write.id(),
        mapping,
        table.definition().keys().partitioning(),
        reported,
        SparkJob.in(table.expected().session().sparkContext()));
  }

  ColumnWriter open() {
    return new ColumnWriter(this);
  }

  @Override
  public DeltaWriter<InternalRow> createWriter(int partition, long taskId) {
    return open();
  }

  @Override
  public DataWriter<InternalRow> createWriter(int partition, long taskId, long epoch) {
    return open();
  }
}
