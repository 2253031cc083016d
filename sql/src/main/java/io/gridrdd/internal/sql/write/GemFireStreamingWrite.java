package io.gridrdd.internal.sql.write;

import com.google.common.cache.CacheBuilder;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.sql.schema.GeneratedKeys;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * Writes one micro-batch to a row table. After a failure, Spark replays the whole unfinished
 * micro-batch. In a table with a key, the replay upserts the same rows again. In a table without a
 * key, the replay inserts the rows again and then removes the earlier copies.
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

  private final TableSpec table;
  private final @Nullable ChangeColumns changes;
  private final String queryId;
  private final boolean replacesAllRows;
  private @Nullable Long previousBatch;
  private final PlannedRegion region;
  private final SparkJob job = SparkJob.in(SparkSession.active().sparkContext());

  /**
   * Opens the region for one micro-batch. Spark creates a new write for each micro-batch, so each
   * sees the region's current layout.
   */
  GemFireStreamingWrite(TableSpec rows, String queryId, boolean replacesAllRows) {
    this.queryId = queryId;
    this.replacesAllRows = replacesAllRows;
    region = rows.open(Access.WRITE);
    changes = replacesAllRows ? null : ChangeColumns.of(rows, region);
    table = changes == null ? rows : changes.stored();
    if (replacesAllRows) {
      // A user who may not list the old keys must fail before any row is written.
      StoredKeys.open(table);
    }
    List<StructField> missing = StoredTableDefinition.defaultsMissingFrom(table, region);
    if (!missing.isEmpty()) {
      throw new GridException(
          "The stream's rows for "
              + region
              + " lack column "
              + missing.get(0).name()
              + ", and a stream's sink cannot fill in its DEFAULT. Add the column, or save each"
              + " batch with foreachBatch.");
    }
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    // Tasks that scan the region as they write to it would read each other's rows.
    boolean scansRegion =
        SparkInternals.inputOfRunningWrite()
            .filter(rows -> RddAncestry.withinStage(rows).readsOf(region) > 0)
            .isPresent();
    previousBatch = LAST_COMMITTED.remove(queryId);
    return writers(scansRegion);
  }

  private Writers writers(boolean defersWrites) {
    RowEncoder encoder = new RowEncoderFactory(table, region).encoder().forNewRows();
    return new Writers(region, encoder, changes, job, queryId, defersWrites, replacesAllRows);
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
  public void commit(long epoch, WriterCommitMessage[] commits) {
    Writers writers = writers(false);
    TaskCommitMessage.Committed committed =
        TaskCommitMessage.complete(region, writers.writerFor(epoch, TaskHooks.NONE), commits);
    GeneratedKeys keys = writers.encoderFor(epoch).generatedKeys();
    List<String> keysToKeep = committed.keysToKeep();
    boolean mayBeReplay = previousBatch == null || previousBatch != epoch - 1;
    if (keysToKeep != null) {
      StoredKeys stored = StoredKeys.open(table);
      JavaRDD<String> present = stored.all();
      stored.remove(
          present.subtract(
              JavaSparkContext.fromSparkContext(present.context()).parallelize(keysToKeep)));
    } else if (keys != null
        && (mayBeReplay
            || committed.attempts().stream().anyMatch(TaskAttempt::mayNotBeTheOnlyOne))) {
      KeylessWrite.of(keys, committed.attempts()).removeAbandonedRows(table);
    }
    LAST_COMMITTED.put(queryId, epoch);
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] commits) {}

  private record Writers(
      PlannedRegion region,
      RowEncoder encoder,
      @Nullable ChangeColumns changes,
      SparkJob job,
      String queryId,
      boolean defersWrites,
      boolean reportsKeys)
      implements StreamingDataWriterFactory {
    RowEncoder encoderFor(long epoch) {
      return encoder.withGeneratedKeys(GeneratedKeys.forBatch(queryId, epoch, job.id()));
    }

    @Override
    public DataWriter<InternalRow> createWriter(int partition, long taskId, long epoch) {
      return defersWrites ? new DeferredRows(region) : writerFor(epoch, job.awaitWritingTask());
    }

    DataWriter<InternalRow> writerFor(long epoch, TaskHooks task) {
      return changes == null
          ? new UpsertWriter(region, encoderFor(epoch), task, reportsKeys)
          : new ChangeWriter(region, changes, encoder, task);
    }
  }
}
