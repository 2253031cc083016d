package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.rdd.TaskReport;
import io.gridrdd.internal.rdd.WriteCounters;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.write.Reviser;
import io.gridrdd.internal.write.RowWriter;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WriteErrors;
import io.gridrdd.internal.write.WritePlan;
import io.gridrdd.internal.write.WriteReceipt;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * One task of an UPDATE, a MERGE or a DELETE. Each change applies only to the entry as it was read.
 * If another writer has changed that entry in other fields than the statement's, the change is made
 * to the new value. Otherwise the row is computed again if it can be, and left alone if it cannot.
 */
final class RowChangeWriter implements DeltaWriter<InternalRow> {
  /**
   * What the tasks of a statement share.
   *
   * @param rows the columns of the updated and the inserted rows
   * @param used see {@link StatementColumns}
   * @param insertRefusal why the statement cannot insert a row, or null if it can
   */
  record Statement(
      WritePlan plan,
      RowEncoder encoder,
      StructType rows,
      Projection used,
      @Nullable Recomputation recomputation,
      @Nullable String insertRefusal,
      WriteCounters counters)
      implements Serializable {}

  /** A row of the statement. It has no entry if it is inserted, and no values if it is deleted. */
  private record Change(@Nullable EntrySnapshot entry, @Nullable InternalRow row) {}

  private final Statement statement;
  private final RowEncoder encoder;
  private final TaskHooks task;
  private final TaskWriter out;
  private final RowWriter<Change> changes = new Changes();
  private @Nullable RowMover mover;
  private @Nullable Object lastInsertedKey;

  RowChangeWriter(Statement statement, TaskHooks task) {
    this.statement = statement;
    this.task = task;
    encoder = statement.encoder();
    out =
        new TaskWriter(statement.plan(), task)
            .revisedBy((swap, current, unused) -> revise(swap, current));
    out.start();
  }

  @Override
  public void delete(InternalRow metadata, InternalRow id) {
    out.write(new Change(EntrySnapshot.of(id.getBinary(0)), null), changes);
  }

  @Override
  public void update(InternalRow metadata, InternalRow id, InternalRow row) {
    out.write(new Change(EntrySnapshot.of(id.getBinary(0)), row), changes);
    if (mover != null) {
      mover.completeIfFull();
    }
  }

  @Override
  public void insert(InternalRow row) {
    out.write(new Change(null, row), changes);
  }

  private final class Changes implements RowWriter<Change> {
    private static final long serialVersionUID = 1L;

    @Override
    public Object keyOf(Change change) {
      if (change.entry() != null) {
        return change.entry().storedKey();
      }
      if (statement.insertRefusal() != null) {
        throw new GridDataException(statement.insertRefusal());
      }
      return encoder.keyOf(requireNonNull(change.row()));
    }

    @Override
    public void write(Change change, Object key, TaskWriter unused) {
      if (change.entry() != null) {
        change(change.entry(), change.row(), true);
        return;
      }
      // The new rows come sorted by their key.
      if (key.equals(lastInsertedKey)) {
        throw StatementErrors.doubledKey(key);
      }
      lastInsertedKey = key;
      Object value = encoder.valueOf(requireNonNull(change.row()));
      if (value == null) {
        throw WriteErrors.nullValue();
      }
      out.swap(key, null, value);
    }

    @Override
    public String describe(Change change) {
      return change.row() == null ? "" : RowSaver.textOf(change.row(), statement.rows());
    }
  }

  /** Updates an entry, or deletes it if there is no row. */
  private void change(EntrySnapshot entry, @Nullable InternalRow row, boolean mayMove) {
    out.types().addAll(entry.types());
    Object patched = row == null ? null : encoder.patch(entry::keyTree, entry.valueTree(), row);
    if (row == null) {
      out.swap(entry.storedKey(), entry.value(), null);
    } else if (patched == null) {
      out.count(Outcome.UPDATED);
    } else if (!encoder.mustMove(entry::keyTree, row)) {
      out.swap(entry.storedKey(), entry.value(), patched);
    } else if (mayMove) {
      mover = mover == null ? new RowMover(statement.plan(), task, out) : mover;
      mover.move(entry, encoder.keyOf(row), patched);
    } else {
      out.conflict(entry.storedKey());
    }
  }

  private void revise(Reviser.Swap swap, byte[] current) {
    byte[] expected = swap.expected();
    byte[] value = swap.value();
    if (expected == null) {
      // Another task of the statement may still delete the row that has this key.
      out.deferInsert(swap.key(), requireNonNull(value));
      return;
    }
    Projection theirs = differences(expected, current);
    Projection ours = value == null ? Projection.NOTHING : differences(expected, value);
    Recomputation recomputation = statement.recomputation();
    if (!theirs.isWhole() && !theirs.overlaps(ours) && !theirs.overlaps(statement.used())) {
      out.swap(
          swap.key(),
          current,
          value == null ? null : new RawValue(out.merger().merge(current, value, ours)));
    } else if (recomputation == null) {
      out.conflict(swap.key());
    } else {
      Recomputation.Result again = recomputation.of(swap, task);
      if (again == null) {
        out.count(Outcome.SKIPPED);
      } else {
        change(again.entry(), value == null ? null : again.row(), false);
      }
    }
  }

  private Projection differences(byte[] first, byte[] second) {
    return Objects.requireNonNullElse(out.merger().differences(first, second), Projection.NOTHING);
  }

  @Override
  public WriterCommitMessage commit() {
    List<WriteReceipt> receipts = new ArrayList<>();
    if (mover != null) {
      receipts.add(mover.finish());
    }
    receipts.add(out.finish());
    return new TaskCommitMessage(TaskReport.of(receipts, statement.counters()), false);
  }

  @Override
  public void abort() {}

  @Override
  public void close() {
    out.close();
    if (mover != null) {
      mover.close();
    }
  }
}
