package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.table.WriteMetrics;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.jspecify.annotations.Nullable;

/**
 * A dynamic overwrite of a row table. It replaces the rows whose PARTITIONED BY values occur in the
 * query's result, or the whole table if the table has no PARTITIONED BY.
 *
 * <p>Spark runs this statement only as a V2 write, whose tasks see each row only once. An overwrite
 * must have all its rows before it writes any, and their keys afterwards. Spark's tasks therefore
 * discard the rows, and the commit saves the query's RDD like any other overwrite. As a result the
 * query's last stage runs twice, and only the second run is stored.
 */
final class DynamicOverwrite implements BatchWrite {
  private final ResolvedTable target;
  private final WriteMetrics metrics;
  private @Nullable Runnable save;

  DynamicOverwrite(ResolvedTable target, WriteMetrics metrics) {
    this.target = target;
    this.metrics = metrics;
  }

  @Override
  public DataWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
    BatchSave prepared =
        new BatchSave(
            new RowSave(target, Set.of(), true, false),
            null,
            ReplacedRows.samePartitions().in(target),
            false);
    QueryExecution query = SparkInternals.running(SQLExecution.EXECUTION_ID_KEY()).orElseThrow();
    JavaRDD<InternalRow> rows = SparkInternals.inputOfRunningWrite().orElseThrow().toJavaRDD();
    save =
        () ->
            metrics.set(
                WriteCommit.run(
                    rows.context(),
                    WriteCommit.Action.SAVE,
                    target.region(),
                    commit -> prepared.run(query, rows, commit)));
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
    return TableSpec.nameOf(target.table().options().region()).strip();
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
