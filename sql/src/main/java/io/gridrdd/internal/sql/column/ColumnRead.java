package io.gridrdd.internal.sql.column;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.columnstore.ColumnRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.scan.PushedAggregation;
import io.gridrdd.internal.sql.scan.TablePartition;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.VectorType;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * The description of a column table's scan that is sent to every task, and the factory of the
 * tasks' readers.
 *
 * @param schema the columns that Spark gets. The servers send a chunk, which is one column of one
 *     batch, for each of them except {@link TableColumns#ENTRY}. That hidden column holds a {@link
 *     RowPosition}.
 */
record ColumnRead(
    ColumnRegion region, Condition condition, BatchQuery query, StructType schema, SparkJob job)
    implements PartitionReaderFactory {
  /** Whether all columns can reach Spark as vectors. */
  boolean isColumnar() {
    return rowIfEmpty() == null
        && Stream.of(schema.fields())
            .allMatch(
                field ->
                    !field.name().equals(TableColumns.ENTRY)
                        && !(field.dataType() instanceof UserDefinedType<?>)
                        && VectorType.of(field.dataType()) != VectorType.NESTED
                        && VectorType.of(field.dataType()) != VectorType.NOTHING);
  }

  /** Returns the row that a partition gives if it has no other, or null if it needs none. */
  private @Nullable InternalRow rowIfEmpty() {
    return query instanceof BatchQuery.Groups groups && groups.groupBy().isEmpty()
        ? PushedAggregation.totalsOfNoRows(
            groups.measures().stream().map(BatchQuery.Measure::function))
        : null;
  }

  int maxRows() {
    return query instanceof BatchQuery.Fields fields ? fields.maxRows() : Integer.MAX_VALUE;
  }

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return isColumnar();
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new BlockReader(this, (TablePartition) partition);
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    BlockReader blocks = new BlockReader(this, (TablePartition) partition);
    return new PartitionReader<>() {
      private int row = -1;
      private @Nullable InternalRow current;

      @Override
      public boolean next() {
        if (++row >= blocks.get().numRows()) {
          row = 0;
          if (!blocks.next()) {
            InternalRow substitute = current == null ? rowIfEmpty() : null;
            current = substitute == null ? current : substitute;
            return substitute != null;
          }
        }
        current = blocks.rowAt(row);
        return true;
      }

      @Override
      public InternalRow get() {
        return requireNonNull(current);
      }

      @Override
      public CustomTaskMetric[] currentMetricsValues() {
        return blocks.currentMetricsValues();
      }

      @Override
      public void close() {
        blocks.close();
      }
    };
  }
}
