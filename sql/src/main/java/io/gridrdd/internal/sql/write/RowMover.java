package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.key.GeneratedKeys;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.write.EncodedBatch;
import io.gridrdd.internal.write.Reviser;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import io.gridrdd.internal.write.WriteReceipt;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/**
 * Moves the rows of a table without a key to new keys, when an update changes the bucket that they
 * belong in. An old entry is removed only after the servers have stored the new one, so a failure
 * between the two steps loses no row. The driver then {@linkplain #undoUnfinished removes the new
 * one}.
 */
final class RowMover implements Reviser, AutoCloseable {
  private static final int MAX_BYTES_OF_MOVING_ROWS = 4 << 20;

  private record Move(EntrySnapshot old, Object newKey) {}

  private final TaskWriter entries;
  private final TaskWriter statement;

  /** The moves that are under way, by the bytes of their old keys. */
  private final Map<ByteBuffer, Move> moves = new LinkedHashMap<>();

  private long bytesOfMovingRows;

  /** Creates a mover, which counts each move as one row of the statement's writer. */
  RowMover(WritePlan plan, TaskHooks task, TaskWriter statement) {
    this.statement = statement;
    entries =
        new TaskWriter(planFor(plan.region()), task.asWriter(~task.writerId())).revisedBy(this);
  }

  /** To set one of a move's two steps aside as a bad row would lose the row, or double it. */
  private static WritePlan planFor(PlannedRegion region) {
    return WritePlan.change(region).rejectingNone().build();
  }

  /** Removes each new entry whose old one is still there, after the statement has failed. */
  static void undoUnfinished(ResolvedTable target, GeneratedKeys keys, SparkJob job, int tasks) {
    // Some tasks may still be running. If one removed an old entry from now on, its row would be
    // lost.
    for (int partition = 0; partition < tasks; partition++) {
      try (TaskWriter last =
          new TaskWriter(planFor(target.region()), new LastAttempt(~job.writerOf(partition)))) {
        last.start();
      }
    }
    StoredKeys stored = StoredKeys.open(target);
    JavaRDD<String> all = stored.all();
    stored.remove(
        all.filter(key -> keys.originOf(key) != null)
            .keyBy(keys::originOf)
            .join(all.keyBy(key -> GeneratedKeys.digestOf(EncodedBatch.keyOf(key).bytes())))
            .map(pair -> pair._2()._1()));
  }

  /** An attempt that makes the servers refuse the batches of all others. */
  private record LastAttempt(long writerId) implements TaskHooks {
    @Override
    public long attempt() {
      return Long.MAX_VALUE;
    }

    @Override
    public boolean isRetry() {
      return true;
    }
  }

  void move(EntrySnapshot old, Object generatedKey, Object value) {
    String newKey = GeneratedKeys.ofMoved(generatedKey, old.key());
    entries.types().addAll(old.types());
    entries.swap(newKey, null, value);
    moves.put(ByteBuffer.wrap(old.key()), new Move(old, newKey));
    bytesOfMovingRows += old.value().length;
  }

  void completeIfFull() {
    if (bytesOfMovingRows > MAX_BYTES_OF_MOVING_ROWS) {
      complete();
    }
  }

  private void complete() {
    entries.drain();
    moves.values().forEach(move -> entries.swap(move.old().storedKey(), move.old().value(), null));
    entries.drain();
    moves.values().forEach(move -> statement.count(Outcome.UPDATED));
    moves.clear();
    bytesOfMovingRows = 0;
  }

  /** Another writer has changed the old entry, so that entry stays and its copy goes. */
  @Override
  public void revise(Swap swap, byte[] current, TaskWriter out) {
    if (undo(swap)) {
      statement.conflict(swap.key());
    }
  }

  @Override
  public void missed(Swap swap) {
    if (undo(swap)) {
      statement.count(Outcome.SKIPPED);
    }
  }

  private boolean undo(Swap removal) {
    Move move = moves.remove(ByteBuffer.wrap(removal.key().bytes()));
    if (move != null) {
      entries.remove(move.newKey());
    }
    return move != null;
  }

  WriteReceipt finish() {
    complete();
    return entries.finish().uncounted();
  }

  @Override
  public void close() {
    entries.close();
  }
}
