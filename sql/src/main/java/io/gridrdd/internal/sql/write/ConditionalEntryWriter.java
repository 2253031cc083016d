package io.gridrdd.internal.sql.write;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.WritePrecondition;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.BatchWriter;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Changes entries that a statement read earlier. If another writer has changed an entry since it
 * was read, the statement fails instead of overwriting that change.
 */
final class ConditionalEntryWriter implements AutoCloseable {
  private static final int MAX_BYTES_OF_MOVING_ROWS = 4 << 20;

  private record Move(EntrySnapshot old, Object newKey) {}

  private final PlannedRegion region;
  private final BatchWriter writer;
  private final List<InternalRow> deferredInserts = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private long bytesOfMovingRows;

  ConditionalEntryWriter(PlannedRegion region, TaskHooks task) {
    this.region = region;
    writer = new BatchWriter(region, WriteRequest.Kind.SWAP, task);
  }

  /** Replaces an entry if it is still as it was read. A null value removes it. */
  void replace(EntrySnapshot old, @Nullable Object value) {
    writer.addConditional(old.keyToWrite(), WritePrecondition.ifStill(old.value()), value);
    checkUnmetPreconditions();
  }

  /**
   * Moves an entry to a new, generated key, with a new value. The old entry is removed only after
   * the servers have stored the new entry, so a failure between the two steps loses no row.
   */
  void move(EntrySnapshot old, Object newKey, Object value) {
    writer.addConditional(newKey, WritePrecondition.IF_ABSENT, value);
    moves.add(new Move(old, newKey));
    bytesOfMovingRows += old.value().length;
    if (bytesOfMovingRows > MAX_BYTES_OF_MOVING_ROWS) {
      completeMoves();
    }
  }

  /**
   * Removes the old entries of the pending moves. If another writer has changed an old entry, that
   * entry stays, and the copy under the new key is removed instead.
   */
  private void completeMoves() {
    writer.finish();
    Set<Object> unwritten = new HashSet<>(writer.unmetPreconditions());
    moves.removeIf(move -> unwritten.contains(move.newKey()));
    moves.forEach(
        move ->
            writer.addConditional(
                move.old().keyToWrite(), WritePrecondition.ifStill(move.old().value()), null));
    writer.finish();
    Set<Object> changed = new HashSet<>(writer.unmetPreconditions());
    moves.stream()
        .filter(move -> changed.contains(move.old().keyToWrite()))
        .forEach(move -> writer.addConditional(move.newKey(), WritePrecondition.IF_PRESENT, null));
    writer.finish();
    moves.clear();
    bytesOfMovingRows = 0;
    checkUnmetPreconditions();
  }

  /**
   * Inserts a row if its key is free. Otherwise the row is left for the driver to write at the end,
   * because another task of the statement may still delete the old row.
   */
  void insert(RowEncoder encoder, InternalRow row) {
    if (encoder.generatedKeys() == null) {
      writer.addIfAbsent(encoder.keyOf(row), encoder.valueOf(row), row.copy());
    } else {
      // A generated key cannot belong to another row, so this insert is never deferred. The driver
      // would write a deferred row under a new key, and so duplicate it.
      writer.addConditional(encoder.keyOf(row), WritePrecondition.IF_ABSENT, encoder.valueOf(row));
    }
    checkUnmetPreconditions();
  }

  private void checkUnmetPreconditions() {
    if (writer.unmetPreconditions().size() == deferredInserts.size()) {
      return;
    }
    List<Object> changedKeys = new ArrayList<>();
    deferredInserts.clear();
    for (Object label : writer.unmetPreconditions()) {
      if (label instanceof InternalRow row) {
        deferredInserts.add(row);
      } else {
        changedKeys.add(label);
      }
    }
    if (!changedKeys.isEmpty()) {
      if (!moves.isEmpty()) {
        completeMoves();
      }
      throw new ConcurrentChangeException(
          "The entries with keys "
              + NameSuggestions.abbreviate(changedKeys)
              + " of "
              + region
              + " were changed by another writer while this statement ran, and were left alone."
              + " Other rows may have been changed, each once.");
    }
    Limits.check(
        "The number of rows that a task of this MERGE inserts under keys that are taken",
        deferredInserts.size(),
        Limits.DEFERRED_ROWS,
        "Match on the key and update such rows. Some rows may have been changed, each once.");
  }

  TaskCommitMessage finish() {
    completeMoves();
    WriteReceipt receipt = writer.finish();
    checkUnmetPreconditions();
    return new TaskCommitMessage(receipt, deferredInserts, null);
  }

  @Override
  public void close() {
    writer.close();
  }
}
