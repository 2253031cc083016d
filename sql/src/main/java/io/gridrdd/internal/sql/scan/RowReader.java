package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.sql.codec.StoredToCatalyst;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/** Reads a partition row by row, for the scans that {@link BatchReader} cannot serve. */
final class RowReader implements PartitionReader<InternalRow> {
  private final TableRead read;
  private final EntryScan scan;
  private @Nullable InternalRow current;

  RowReader(TableRead read, EntryScan scan) {
    this.read = read;
    this.scan = scan;
  }

  @Override
  public boolean next() {
    if (scan.advance()) {
      current =
          read.output() instanceof ScanOutput.PartialAggregate groups
              ? groupRow(groups)
              : scan.toRow();
      return true;
    }
    if (current == null
        && read.output() instanceof ScanOutput.PartialAggregate groups
        && groups.groupBy().isEmpty()) {
      current =
          PushedAggregation.totalsOfNoRows(groups.aggregates().stream().map(Aggregate::function));
      return true;
    }
    return false;
  }

  static InternalRow entryRow(EntryScan scan) {
    TableColumns columns = scan.columns();
    // The job may lack the class of a key that is only carried in the hidden entry column.
    Object key = columns.all().stream().anyMatch(TableColumns::isKey) ? scan.key() : null;
    @Nullable Object[] values = new Object[columns.all().size()];
    try {
      for (int i = 0; i < values.length; i++) {
        Column column = columns.all().get(i);
        values[i] =
            TableColumns.isEntry(column)
                ? EntrySnapshot.at(scan).toColumn()
                : StoredToCatalyst.columnOf(columns, column, key, scan.value());
      }
    } catch (TypeMismatchException mismatch) {
      throw scan.explain(mismatch);
    }
    return new GenericInternalRow(values);
  }

  private InternalRow groupRow(ScanOutput.PartialAggregate groups) {
    try {
      return groupRow(
          scan.isEntry()
              ? groupOfOne(groups)
              : ((StoredCollection) requireNonNull(scan.value())).items());
    } catch (TypeMismatchException mismatch) {
      throw scan.explain(mismatch);
    }
  }

  /** Aggregates an entry that the server left undecided, as a group of one row. */
  private List<@Nullable Object> groupOfOne(ScanOutput.PartialAggregate groups) {
    List<@Nullable Object> values = new ArrayList<>();
    groups.groupBy().forEach(field -> values.add(scan.field(field)));
    for (Aggregate aggregate : groups.aggregates()) {
      Aggregate.State state = aggregate.start();
      state.add(aggregate.field() == null ? null : scan.field(aggregate.field()));
      values.add(state.result());
    }
    return values;
  }

  private InternalRow groupRow(List<? extends @Nullable Object> values) {
    return new GenericInternalRow(
        IntStream.range(0, values.size())
            .mapToObj(i -> read.columns().all().get(i).read(values.get(i)))
            .toArray());
  }

  @Override
  public InternalRow get() {
    return requireNonNull(current);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return scan.metrics().current();
  }

  @Override
  public void close() {
    scan.close();
  }
}
