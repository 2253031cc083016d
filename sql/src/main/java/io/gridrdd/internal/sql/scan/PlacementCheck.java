package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/**
 * Fails a grouped scan at a row that belongs in another bucket, for which a join would silently
 * find no match. A row stays in the bucket that its key names, so a client that changes a
 * partitioning column in place leaves one.
 */
final class PlacementCheck<T> implements PartitionReader<T> {
  private final PartitionReader<T> reader;
  private final Function<T, Iterator<InternalRow>> rowsOf;
  private final String region;
  private final PartitioningColumns partitionBy;
  private final int bucket;
  private final Map<String, Function<InternalRow, @Nullable Object>> values = new HashMap<>();

  /**
   * Wraps the reader of one bucket.
   *
   * @param rowsOf gives the rows of one item of the reader
   */
  PlacementCheck(
      PartitionReader<T> reader,
      Function<T, Iterator<InternalRow>> rowsOf,
      TableRead read,
      int bucket) {
    this.reader = reader;
    this.rowsOf = rowsOf;
    this.bucket = bucket;
    region = read.table().options().region();
    partitionBy = requireNonNull(read.table().definedKeys()).partitioning();
    for (String name : partitionBy.columns()) {
      int ordinal = read.columns().indexOf(name);
      ColumnMapping mapping = read.columns().all().get(ordinal).mapping();
      values.put(name, row -> mapping.javaValueAt(row, ordinal));
    }
  }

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
          region,
          partitionBy.columns(),
          partitionBy.columns().stream().map(name -> String.valueOf(valueOf(name, row))).toList());
    }
  }

  private @Nullable Object valueOf(String name, InternalRow row) {
    return requireNonNull(values.get(name)).apply(row);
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
