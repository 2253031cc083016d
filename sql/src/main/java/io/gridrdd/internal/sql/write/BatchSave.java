package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.rdd.WriteTargets;
import io.gridrdd.internal.sql.key.GeneratedKeys;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.write.EncodedBatch;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.WriteCounts;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.QueryExecution;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs a {@link RowSave} as a batch, either an append or an overwrite.
 *
 * @param replaced the rows to remove after the new ones are written, or null for an append
 * @param refusesDoubledKeys whether two rows with one key are an error, as in a MERGE
 */
record BatchSave(
    RowSave save,
    @Nullable Function<Row, ?> toKey,
    @Nullable ReplacedRows replaced,
    boolean refusesDoubledKeys) {

  BatchSave {
    if (replaced != null && save.target().region().layout().entries() > 0) {
      // A user who may not list the old keys must fail before any row is written.
      StoredKeys.open(save.target());
    }
  }

  /** Runs the query of a frame, and saves its rows. */
  WriteCounts run(Dataset<Row> frame) {
    QueryExecution query = SparkInternals.freshQueryOf(frame);
    return WriteCommit.run(
        frame.sparkSession().sparkContext(),
        WriteCommit.Action.SAVE,
        save.target().region(),
        commit ->
            SparkInternals.execute(
                query,
                rows -> {
                  run(query, rows, commit);
                  return commit;
                }));
  }

  /** Saves the rows of a query that Spark has started. */
  void run(QueryExecution query, JavaRDD<InternalRow> rows, WriteCommit commit) {
    ResolvedTable target = save.target();
    List<PriorRead> reads = QueryReads.of(query, Optional.of(rows.rdd()), target.region());
    WriteJob<InternalRow> job =
        new WriteJob<>(
            new WriteTargets.One<>(save.planAfter(reads)),
            new RowSaver(save.encoder(), target.table().schema(), toKey),
            replaced != null || refusesDoubledKeys
                ? WriteJob.Staging.WITH_KEYS
                : WriteJob.Staging.IF_READ,
            commit);
    ReplacedRows.Selection old =
        replaced == null ? null : replaced.selectWith(rows, target.table());
    GeneratedKeys generated = save.encoder().generatedKeys();
    boolean[] isWritten = {false};
    try {
      job.run(
          old == null ? rows : old.newRows(),
          commit,
          new WriteJob.KeySteps() {
            @Override
            public void beforeSending(JavaRDD<String> keys) {
              if (refusesDoubledKeys) {
                checkDistinct(keys);
              }
              if (replaced instanceof ReplacedRows.All) {
                new RegionClient(target.region(), TaskHooks.NONE).replaceLostBuckets();
              }
            }

            @Override
            public void afterSending(JavaRDD<String> keys) {
              isWritten[0] = true;
              if (old != null && target.region().layout().entries() > 0) {
                StoredKeys stored = StoredKeys.open(target);
                stored.removeUnwritten(
                    old.keys().apply(stored),
                    keys,
                    reads,
                    save.encoder().mayMakeObjectKeys(),
                    commit);
              }
            }
          });
      if (generated != null
          && commit.attempts().stream().anyMatch(TaskAttempt::mayNotBeTheOnlyOne)) {
        KeylessWrite.of(generated, commit.attempts()).removeAbandonedRows(target);
      }
    } catch (Exception failure) {
      // Once old rows are being removed, the new ones are all that is left.
      if (generated != null && commit.mayHaveWritten() && !(old != null && isWritten[0])) {
        KeylessWrite.undo(target, generated, failure);
      }
      throw failure;
    }
  }

  private static void checkDistinct(JavaRDD<String> keys) {
    for (String doubled :
        keys.mapToPair(key -> new Tuple2<>(key, 1))
            .reduceByKey(Integer::sum)
            .filter(key -> key._2() > 1)
            .keys()
            .take(1)) {
      throw StatementErrors.doubledKey(EncodedBatch.keyOf(doubled));
    }
  }
}
