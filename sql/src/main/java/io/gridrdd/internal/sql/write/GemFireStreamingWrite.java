package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.CacheBuilder;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.rdd.TaskReport;
import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.rdd.WriteCounters;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.key.GeneratedKeys;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.WriteMetrics;
import io.gridrdd.internal.wire.WriteRule;
import io.gridrdd.internal.write.RowWriter;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes one micro-batch to a row table or an application's region. After a failure, Spark replays
 * the whole unfinished micro-batch. In a table with a key, the replay saves the same rows again. In
 * a table without a key, the replay inserts the rows again and then removes the earlier copies.
 */
final class GemFireStreamingWrite implements StreamingWrite {
  /**
   * The epoch of the last micro-batch that this driver committed, by query id. A query's entry is
   * removed when its next micro-batch starts. A micro-batch that directly follows the recorded
   * epoch cannot be a replay, so it needs no search for earlier copies of its rows. An evicted
   * entry costs only one unnecessary search.
   */
  private static final Map<String, Long> LAST_COMMITTED =
      CacheBuilder.newBuilder().maximumSize(1000).<String, Long>build().asMap();

  private final SparkContext spark;
  private final ResolvedTable target;
  private final @Nullable ChangeColumns changes;
  private final String queryId;
  private final boolean replacesAllRows;
  private final WriteMetrics metrics;
  private @Nullable Long previousBatch;
  private @Nullable Writers writers;
  private @Nullable WriteCommit started;

  /** Spark creates a new write for each micro-batch, so each sees the region's current layout. */
  GemFireStreamingWrite(
      ResolvedTable rows, String queryId, boolean replacesAllRows, WriteMetrics metrics) {
    spark = rows.table().session().sparkContext();
    this.queryId = queryId;
    this.replacesAllRows = replacesAllRows;
    this.metrics = metrics;
    changes = replacesAllRows ? null : ChangeColumns.of(rows);
    target = changes == null ? rows : rows.forRows(changes.stored());
    if (replacesAllRows) {
      // A user who may not list the old keys must fail before any row is written.
      StoredKeys.open(target);
    }
    List<StructField> missing = target.missingDefaults();
    if (!missing.isEmpty() && WriteChecks.optionsOf(target).when() != WriteRule.When.PRESENT) {
      throw StatementErrors.streamLacksADefault(target.region(), missing.get(0).name());
    }
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    PlannedRegion region = target.region();
    Optional<RDD<InternalRow>> input = SparkInternals.inputOfRunningWrite();
    RowSave save = new RowSave(target, Set.of(), replacesAllRows, false);
    WritePlan plan = save.planAfter(QueryReads.ofRunningWrite(input, region));
    boolean isUnion =
        SparkInternals.running(SQLExecution.EXECUTION_ID_KEY()).stream()
            .flatMap(query -> PlanTraversal.nodesOf(query.analyzed()).stream())
            .anyMatch(Union.class::isInstance);
    previousBatch = LAST_COMMITTED.remove(queryId);
    started = new WriteCommit(spark, WriteCommit.Action.SAVE, region);
    writers =
        new Writers(
            plan,
            save.encoder(),
            target.table().schema(),
            changes,
            SparkJob.in(spark),
            started.counters(),
            queryId,
            // Tasks that scan the region as they write to it would read each other's rows.
            input.filter(rows -> RddAncestry.withinStage(rows).readsOf(region) > 0).isPresent(),
            replacesAllRows,
            !isUnion);
    return writers;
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
  public void commit(long epoch, WriterCommitMessage[] messages) {
    Writers tasks = requireNonNull(writers);
    boolean removesOthers = TaskCommitMessage.anyReplacesAllRows(messages) || replacesAllRows;
    // A continuous query commits many epochs with the writers that it started with.
    try (WriteCommit commit =
        started != null
            ? started
            : new WriteCommit(spark, WriteCommit.Action.SAVE, target.region())) {
      started = null;
      List<TaskReport> reports = new ArrayList<>(TaskCommitMessage.reportsIn(messages));
      TaskWriter onDriver = new TaskWriter(tasks.plan(), TaskHooks.NONE);
      reports.add(
          TaskCommitMessage.send(
              TaskCommitMessage.deferredIn(reports),
              removesOthers ? onDriver.listingKeys() : onDriver));
      commit.add(reports, path -> tasks.plan());
      GeneratedKeys keys = tasks.encoderFor(epoch).generatedKeys();
      boolean mayBeReplay = previousBatch == null || previousBatch != epoch - 1;
      if (removesOthers) {
        removeKeysOtherThan(reports, commit);
      } else if (keys != null
          && (mayBeReplay
              || commit.attempts().stream().anyMatch(TaskAttempt::mayNotBeTheOnlyOne))) {
        KeylessWrite.of(keys, commit.attempts()).removeAbandonedRows(target);
      }
      metrics.set(commit.finish());
    }
    LAST_COMMITTED.put(queryId, epoch);
  }

  private void removeKeysOtherThan(List<TaskReport> reports, WriteCommit commit) {
    List<String> written =
        reports.stream()
            .flatMap(report -> report.receipts().stream())
            .flatMap(receipt -> receipt.keys().stream())
            .toList();
    StoredKeys stored = StoredKeys.open(target);
    stored.removeUnwritten(
        stored.all(),
        JavaSparkContext.fromSparkContext(spark).parallelize(written),
        List.of(),
        requireNonNull(writers).encoder().mayMakeObjectKeys(),
        commit);
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] messages) {
    if (started != null) {
      started.close();
    }
  }

  private record Writers(
      WritePlan plan,
      RowEncoder encoder,
      StructType schema,
      @Nullable ChangeColumns changes,
      SparkJob job,
      WriteCounters counters,
      String queryId,
      boolean defersWrites,
      boolean replacesAllRows,
      boolean mayResync)
      implements StreamingDataWriterFactory {
    RowEncoder encoderFor(long epoch) {
      return encoder.withGeneratedKeys(GeneratedKeys.forBatch(queryId, epoch, job.id()));
    }

    @Override
    public DataWriter<InternalRow> createWriter(int partition, long taskId, long epoch) {
      return new Writer(
          this,
          changes == null
              ? new RowSaver(encoderFor(epoch), schema, null)
              : new ChangeSaver(changes, encoder, mayResync));
    }
  }

  /** One task's rows. There is nothing to abort: what is written stays. */
  private static final class Writer implements DataWriter<InternalRow> {
    private final WriteCounters counters;
    private final RowWriter<InternalRow> rows;
    private final TaskWriter out;
    private final List<byte[]> deferred = new ArrayList<>();

    Writer(Writers task, RowWriter<InternalRow> rows) {
      this.rows = rows;
      counters = task.counters();
      out = new TaskWriter(task.plan(), task.job().awaitWritingTask());
      if (task.defersWrites()) {
        out.holdingBack(deferred::add);
      }
      if (task.replacesAllRows()) {
        out.listingKeys();
      }
    }

    @Override
    public void write(InternalRow row) {
      out.write(row, rows);
    }

    @Override
    public WriterCommitMessage commit() {
      WriteReceipt receipt = out.finish();
      return new TaskCommitMessage(
          TaskReport.of(List.of(receipt.deferring(deferred)), counters),
          rows instanceof ChangeSaver changes && changes.isResync());
    }

    @Override
    public void abort() {}

    @Override
    public void close() {
      out.close();
    }
  }
}
