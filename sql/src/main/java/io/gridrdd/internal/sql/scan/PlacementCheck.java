package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.sql.key.PartitioningColumns;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/**
 * Fails a grouped scan at a row that belongs in another bucket, for which a join would silently
 * find no match. A row stays in the bucket that its key names, so a client that changes a
 * partitioning column in place leaves one.
 *
 * @param rowsOf gives the rows of one item of the reader
 */
record PlacementCheck<T>(
    PartitionReader<T> reader,
    Function<T, Iterator<InternalRow>> rowsOf,
    TableRead read,
    PartitioningColumns partitionBy,
    int bucket)
    implements PartitionReader<T> {
  @Override
  public boolean next() throws IOException {
    return reader.next();
  }

  @Override
  public T get() {
    T item = reader.get();
    rowsOf.apply(item).forEachRemaining(this::check);
    return item;
  }

  private void check(InternalRow row) {
    if (partitionBy.bucketOf(name -> valueOf(name, row)) != bucket) {
      throw ScanErrors.strayRow(
          read.table().options().region(),
          partitionBy.columns(),
          partitionBy.columns().stream().map(name -> String.valueOf(valueOf(name, row))).toList());
    }
  }

  private @Nullable Object valueOf(String name, InternalRow row) {
    int ordinal = read.columns().indexOf(name);
    return read.columns().all().get(ordinal).mapping().javaValueAt(row, ordinal);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return reader.currentMetricsValues();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
