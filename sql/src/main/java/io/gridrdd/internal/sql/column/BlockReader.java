package io.gridrdd.internal.sql.column;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.columnstore.BatchScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TablePartition;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads one Spark partition of a column table, and decodes one block at a time. A block is a run of
 * up to {@link Chunk#BLOCK_ROWS} rows of a stored batch, and becomes one of Spark's columnar
 * batches.
 */
final class BlockReader implements PartitionReader<ColumnarBatch> {
  private final ColumnRead read;
  private final ScanMetrics metrics;
  private final BatchScan batches;
  private final int[] selectedRows = new int[Chunk.BLOCK_ROWS];
  private final DecodedVector[] vectors;
  private final ColumnarBatch columns;

  /** The index of {@link TableColumns#ENTRY} in the schema, or -1. */
  private final int positionColumn;

  private BatchResult result = BatchResult.EMPTY;
  private List<Chunk> chunks = List.of();
  private int[] positions = {};
  private int nextBlock;
  private int rowsBeforeBlock;
  private long returnedRows;

  BlockReader(ColumnRead read, TablePartition partition) {
    this.read = read;
    metrics = ScanMetrics.ofBatches(read.job().currentTask());
    vectors =
        Stream.of(read.schema().fields())
            .filter(field -> !field.name().equals(TableColumns.ENTRY))
            .map(field -> new DecodedVector(field.dataType(), selectedRows))
            .toArray(DecodedVector[]::new);
    columns = new ColumnarBatch(vectors);
    positionColumn = List.of(read.schema().fieldNames()).indexOf(TableColumns.ENTRY);
    batches =
        new BatchScan(
            read.region(),
            partition.split(),
            read.condition().and(partition.runtimeFilter()),
            read.query(),
            metrics);
  }

  @Override
  public boolean next() {
    rowsBeforeBlock += columns.numRows();
    columns.setNumRows(0);
    while (read.maxRows() == Integer.MAX_VALUE || returnedRows < read.maxRows()) {
      if (nextBlock == Chunk.blocksFor(result.rows())) {
        if (!batches.advance()) {
          return false;
        }
        openBatch();
        continue;
      }
      int block = nextBlock++;
      int count = result.selectIn(block, selectedRows);
      if (count > 0) {
        for (int i = 0; i < vectors.length; i++) {
          vectors[i].show(chunks.get(i), block, count);
        }
        columns.setNumRows(count);
        returnedRows += count;
        return true;
      }
    }
    return false;
  }

  private void openBatch() {
    result = batches.result();
    chunks = result.chunks().stream().map(chunk -> Chunk.read(chunk, result.rows())).toList();
    if (positionColumn >= 0) {
      positions = requireNonNull(result.positions()).stream().toArray();
    }
    nextBlock = 0;
    rowsBeforeBlock = 0;
    metrics.countBatch(batches.rowsScanned(), result.size());
  }

  @Override
  public ColumnarBatch get() {
    return columns;
  }

  /** Returns one row of the current block, with every column of the schema. */
  InternalRow rowAt(int row) {
    @Nullable Object[] values = new Object[read.schema().size()];
    for (int i = 0, vector = 0; i < values.length; i++) {
      values[i] =
          i == positionColumn
              ? new RowPosition(batches.batchIndex(), positions[rowsBeforeBlock + row]).toBytes()
              : vectors[vector++].get(row);
    }
    return new GenericInternalRow(values);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return metrics.current();
  }

  @Override
  public void close() {
    batches.close();
  }
}
