package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.TaskReport;
import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.WriteMetrics;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DeltaBatchWrite;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.DeltaWriterFactory;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.RowLevelOperation.Command;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The driver's side of an UPDATE, a MERGE or a DELETE that Spark's tasks compute row by row. */
final class RowChanges implements DeltaBatchWrite {
  private final SparkContext spark;
  private final ResolvedTable target;
  private final Command command;
  private final StructType rows;
  private final RowEncoder encoder;
  private final WritePlan plan;
  private final WriteMetrics metrics;
  private final @Nullable String insertRefusal;
  private List<PriorRead> reads = List.of();
  private final SparkJob job;
  private int tasks;
  private @Nullable WriteCommit commit;

  /** When a task may run again after a failure. */
  private enum Retry {
    /** Reading the table again and repeating the changes gives the same rows. */
    ALWAYS,
    /** The task gets the very same rows, with the entries as they were first read. */
    FROM_SAME_SHUFFLE,
    NEVER
  }

  RowChanges(
      ResolvedTable target,
      Command command,
      StructType rows,
      RowEncoder encoder,
      WriteMetrics metrics) {
    this.target = target;
    spark = target.table().session().sparkContext();
    job = SparkJob.in(spark);
    this.command = command;
    this.rows = rows;
    this.encoder = encoder;
    this.metrics = metrics;
    plan = WritePlan.change(target.region()).build();
    insertRefusal =
        encoder.hasKeyColumns()
            ? encoder.whyNoInserts().orElse(null)
            : StatementErrors.whyNoKey(target);
  }

  @Override
  public DeltaWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
    QueryExecution query = SparkInternals.running(SQLExecution.EXECUTION_ID_KEY()).orElseThrow();
    StatementColumns columns = StatementColumns.of(query.analyzed(), target.table().columns());
    Optional<RDD<InternalRow>> input = SparkInternals.inputOfRunningWrite();
    tasks = info.numPartitions();
    reads = QueryReads.of(query, input, target.region());
    commit = new WriteCommit(spark, WriteCommit.Action.valueOf(command.name()), target.region());
    return new Writers(
        new RowChangeWriter.Statement(
            plan,
            encoder,
            rows,
            columns.used(),
            command == Command.MERGE ? null : Recomputation.of(query.optimizedPlan(), rows),
            insertRefusal,
            commit.counters()),
        command,
        job,
        retryOf(columns, input));
  }

  private Retry retryOf(StatementColumns columns, Optional<RDD<InternalRow>> input) {
    // A retried task would give the rows that it inserts or moves other generated keys.
    boolean makesKeys = command == Command.MERGE ? !target.hasKey() : encoder.mayMoveRows();
    if (command != Command.DELETE && makesKeys) {
      return Retry.NEVER;
    }
    if (command == Command.MERGE) {
      return Retry.FROM_SAME_SHUFFLE;
    }
    // A second read of the table, as by a subquery, would see the changes of the first attempt.
    boolean readsOnce =
        input.filter(rdd -> RddAncestry.of(rdd).readsOf(target.region()) <= 1).isPresent();
    return readsOnce && (command == Command.DELETE || !columns.setsUsedColumn())
        ? Retry.ALWAYS
        : Retry.NEVER;
  }

  /**
   * Returns false, because each task asks the commit coordinator itself before its first write.
   * Spark would ask only after the task has written.
   */
  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(WriterCommitMessage[] messages) {
    try (WriteCommit ending = requireNonNull(commit)) {
      BadRowReporter.throwIfAny(messages);
      List<TaskReport> reports = new ArrayList<>(TaskCommitMessage.reportsIn(messages));
      List<byte[]> inserts = TaskCommitMessage.deferredIn(reports);
      if (!inserts.isEmpty()) {
        // A row whose key is still taken replaces the entry, unless that came after the read.
        TaskWriter onDriver =
            new TaskWriter(WritePlan.change(target.region()).after(reads).build(), TaskHooks.NONE)
                .revisedBy(
                    (swap, current, out) ->
                        out.save(swap.key(), new RawValue(requireNonNull(swap.value()))));
        reports.add(TaskCommitMessage.send(inserts, onDriver));
      }
      ending.add(reports, path -> plan);
      metrics.set(ending.finish());
    }
  }

  @Override
  public void abort(WriterCommitMessage[] messages) {
    if (commit != null) {
      commit.close();
    }
    if (encoder.mayMoveRows() && command != Command.DELETE) {
      try {
        RowMover.undoUnfinished(target, requireNonNull(encoder.generatedKeys()), job, tasks);
      } catch (RuntimeException alsoFailed) {
        throw StatementErrors.movesNotUndone(target.region(), alsoFailed);
      }
    }
  }

  @Override
  public String toString() {
    return command + " " + target.region();
  }

  private record Writers(
      RowChangeWriter.Statement statement, Command command, SparkJob job, Retry retry)
      implements DeltaWriterFactory {
    @Override
    public DeltaWriter<InternalRow> createWriter(int partition, long taskId) {
      TaskHooks task = job.awaitWritingTask();
      if (retry == Retry.NEVER
          ? task.isRetry()
          : retry == Retry.FROM_SAME_SHUFFLE && TaskContext.get().stageAttemptNumber() > 0) {
        return new RefusedRetry(StatementErrors.notRunAgain(command, statement.plan().region()));
      }
      RowChangeWriter writer = new RowChangeWriter(statement, task);
      return retry == Retry.NEVER ? new BadRowReporter(writer) : writer;
    }
  }

  /**
   * An attempt that may not write. Spark reports only the last attempt's failure, so this one still
   * computes its rows, and meets any error in the statement's expressions again.
   */
  private record RefusedRetry(GridException refusal) implements DeltaWriter<InternalRow> {
    @Override
    public void delete(InternalRow metadata, InternalRow id) {}

    @Override
    public void update(InternalRow metadata, InternalRow id, InternalRow row) {}

    @Override
    public void insert(InternalRow row) {}

    @Override
    public WriterCommitMessage commit() {
      throw refusal;
    }

    @Override
    public void abort() {}

    @Override
    public void close() {}
  }
}
