package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.execution.SQLExecution;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the partitions for which a query has rows, or the whole table if it has no PARTITIONED
 * BY.
 *
 * <p>Spark runs this statement only as a V2 write, whose tasks stream their rows and cannot look at
 * them again. An overwrite needs them twice: to write them, and to spare their keys. So Spark's
 * tasks discard the rows, and the commit saves the query's RDD like any other overwrite. The
 * query's last stage therefore runs twice, and only the second run counts.
 */
final class DynamicOverwrite implements BatchWrite {
  private final TableSpec table;
  private @Nullable Runnable save;

  DynamicOverwrite(TableSpec table) {
    this.table = table;
  }

  @Override
  public DataWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
    PlannedRegion region = table.open(Access.WRITE);
    List<String> partitionBy =
        StoredTableDefinition.of(region)
            .map(StoredTableDefinition::sparkPartitionColumns)
            .orElse(List.of());
    BatchSave prepared =
        BatchSave.prepare(
            table,
            region,
            SparkInternals.running(SQLExecution.EXECUTION_ID_KEY()).orElseThrow(),
            partitionBy.isEmpty()
                ? ReplacedRows.ALL
                : new ReplacedRows.SamePartitions(partitionBy));
    JavaRDD<InternalRow> rows = SparkInternals.inputOfRunningWrite().orElseThrow().toJavaRDD();
    save = () -> prepared.run(rows);
    return (partition, taskId) -> new DiscardingWriter();
  }

  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(WriterCommitMessage[] unused) {
    requireNonNull(save).run();
  }

  @Override
  public void abort(WriterCommitMessage[] unused) {}

  @Override
  public String toString() {
    return TableSpec.nameOf(table.options().region()).strip();
  }

  private static final class DiscardingWriter implements DataWriter<InternalRow> {
    @Override
    public void write(InternalRow row) {}

    @Override
    public @Nullable WriterCommitMessage commit() {
      return null;
    }

    @Override
    public void abort() {}

    @Override
    public void close() {}
  }
}
