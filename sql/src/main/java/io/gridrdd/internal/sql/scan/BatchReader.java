package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.sql.codec.StoredToCatalyst;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import java.util.Arrays;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads a partition as columnar batches, if all of its columns are scalars. Fields of the commonest
 * types are copied straight from the page's bytes, without creating an object.
 */
final class BatchReader implements PartitionReader<ColumnarBatch> {
  private static final int MAX_ROWS = 4096;
  private static final int MAX_BYTES = 4 << 20;

  private final TableColumns columns;
  private final EntryScan scan;
  private final FlatVector[] vectors;
  private final ColumnarBatch batch;

  /** For each column, the index of its field in {@link #lastShape}, or -1 if it has none. */
  private final int[] fieldIndexes;

  private @Nullable PdxShape lastShape;

  BatchReader(TableColumns columns, EntryScan scan) {
    this.columns = columns;
    this.scan = scan;
    vectors =
        columns.all().stream()
            .map(column -> new FlatVector(column, MAX_ROWS))
            .toArray(FlatVector[]::new);
    batch = new ColumnarBatch(vectors);
    fieldIndexes = new int[vectors.length];
  }

  @Override
  public boolean next() {
    int rows = 0;
    for (long bytes = 0; rows < MAX_ROWS && bytes < MAX_BYTES && scan.advance(); rows++) {
      bytes += scan.row().valueBytes();
      try {
        fill(rows);
      } catch (TypeMismatchException mismatch) {
        throw scan.explain(mismatch);
      }
    }
    batch.setNumRows(rows);
    return rows > 0;
  }

  private void fill(int row) {
    PdxRecord record =
        scan.value() instanceof PdxRecord pdx && !columns.hasWholeValue()
            ? withFieldIndexes(pdx)
            : null;
    for (int i = 0; i < vectors.length; i++) {
      if (record == null || fieldIndexes[i] < 0 || !vectors[i].copy(row, record, fieldIndexes[i])) {
        Column column = columns.all().get(i);
        vectors[i].set(
            row,
            StoredToCatalyst.columnOf(
                columns, column, TableColumns.isKey(column) ? scan.key() : null, scan.value()));
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A page has one object for each shape.
  private PdxRecord withFieldIndexes(PdxRecord record) {
    PdxShape shape = record.shape();
    if (shape != lastShape) {
      lastShape = shape;
      Arrays.setAll(
          fieldIndexes,
          i ->
              TableColumns.isKey(columns.all().get(i))
                  ? -1
                  : columns.all().get(i).field().indexIn(shape));
    }
    return record;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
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
