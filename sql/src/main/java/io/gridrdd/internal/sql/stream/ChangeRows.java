package io.gridrdd.internal.sql.stream;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.feed.ChangeBatch;
import io.gridrdd.internal.mapping.PortableValue;
import io.gridrdd.internal.rdd.SparkTask;
import io.gridrdd.internal.sql.codec.StoredToCatalyst;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Iterates over one task's share of a micro-batch of changes, as Spark rows. */
final class ChangeRows extends AbstractIterator<InternalRow> implements AutoCloseable {
  private static final UTF8String UPSERT = UTF8String.fromString(TableColumns.UPSERT);
  private static final UTF8String DELETE = UTF8String.fromString(TableColumns.DELETE);

  private final ChangeSchema schema;
  private final PlannedRegion region;
  private final TableColumns columns;
  private final @Nullable KeyColumns keys;
  private final boolean isResync;
  private final EntryScan scan;
  private boolean owesResyncMarker;

  ChangeRows(
      ChangeSchema schema,
      PlannedRegion region,
      ChangeBatch.Part part,
      boolean isResync,
      SparkTask task) {
    this.schema = schema;
    this.region = region;
    this.isResync = isResync;
    TableSpec table = ResolvedTable.of(schema.table(), region).table();
    columns = table.columns();
    keys = table.keys();
    owesResyncMarker = isResync && part.isFirst();
    ScanOutput changes =
        new ScanOutput.Changes(
            table.isReadByItsClass() ? Projection.WHOLE : columns.projection(), part.windows());
    scan =
        new EntryScan(
            new TableRead(table, Condition.always(), changes, columns, Integer.MAX_VALUE),
            region,
            part.split(),
            new ScanMetrics(task));
    task.onEnd(scan::close);
  }

  @Override
  protected @Nullable InternalRow computeNext() {
    if (owesResyncMarker) {
      // A resync batch is a full copy of the region. It includes one delete without a key, which
      // stands for all keys that the batch lacks, and is sent even if the batch has no other rows.
      owesResyncMarker = false;
      return rowOf(newValues(), DELETE);
    }
    if (!scan.advance()) {
      return endOfData();
    }
    if (scan.isDelete() && !(columns.areRaw() && schema.hasChangeType())) {
      return rowOf(deletedKey(), DELETE);
    }
    InternalRow entry = scan.toRow();
    @Nullable Object[] values = newValues();
    for (int i = 0; i < entry.numFields(); i++) {
      values[i] = entry.get(i, columns.all().get(i).type());
    }
    return rowOf(values, scan.isDelete() ? DELETE : UPSERT);
  }

  private @Nullable Object[] newValues() {
    return new Object
        [columns.all().size() + (schema.hasChangeType() ? 1 : 0) + (schema.hasResync() ? 1 : 0)];
  }

  private @Nullable Object[] deletedKey() {
    Object key =
        columns.areRaw()
            ? new PortableValue(scan.row().key().readRest(), new TypeTable())
            : requireNonNull(scan.key());
    if (!schema.hasChangeType()) {
      throw StreamErrors.deleteWithoutAColumn(region, key);
    }
    @Nullable Object[] values = newValues();
    try {
      if (keys != null) {
        keys.fill(values, columns, key);
      }
      values[columns.indexOf(TableColumns.KEY)] =
          StoredToCatalyst.columnOf(
              columns, requireNonNull(columns.named(TableColumns.KEY)), key, null);
    } catch (TypeMismatchException mismatch) {
      throw scan.explain(mismatch);
    }
    return values;
  }

  private InternalRow rowOf(@Nullable Object[] values, UTF8String type) {
    if (schema.hasChangeType()) {
      values[columns.all().size()] = type;
    }
    if (schema.hasResync()) {
      values[columns.all().size() + 1] = isResync;
    }
    return new GenericInternalRow(values);
  }

  @Override
  public void close() {
    scan.close();
  }
}
