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
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Changes entries that were read earlier, and fails rather than undo what another writer did since.
 */
final class ConditionalEntryWriter implements AutoCloseable {
  private final PlannedRegion region;
  private final BatchWriter writer;
  private final List<InternalRow> deferredInserts = new ArrayList<>();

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
   * Inserts a row if its key is free. Otherwise the row is left for the driver to write at the end,
   * because another task of the statement may still delete the old row.
   */
  void insert(RowEncoder encoder, InternalRow row) {
    writer.addIfAbsent(encoder.keyOf(row), encoder.valueOf(row), row.copy());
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
    WriteReceipt receipt = writer.finish();
    checkUnmetPreconditions();
    return new TaskCommitMessage(receipt, deferredInserts);
  }

  @Override
  public void close() {
    writer.close();
  }
}
