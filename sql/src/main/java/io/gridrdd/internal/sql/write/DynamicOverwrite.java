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
 * A dynamic overwrite of a row table. It replaces the rows whose PARTITIONED BY values occur in the
 * query's result, or the whole table if the table has no PARTITIONED BY.
 *
 * <p>Spark runs this statement only as a V2 write, whose tasks see each row only once. An overwrite
 * needs the rows twice: to write them, and to exclude their keys from the removal of old rows.
 * Spark's tasks therefore discard the rows, and the commit saves the query's RDD like any other
 * overwrite. As a result the query's last stage runs twice, and only the second run is stored.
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
