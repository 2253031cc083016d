package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Truth;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeCollector;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.Output;
import io.gridrdd.internal.wire.PageRows;
import java.util.List;

/** Writes the selected entries of a page, and can take back those of an unfinished slice. */
class RowOutput {
  protected final ByteSink out;
  private final TypeCollector collector;
  private final Projector projector;
  private final Output.Rows rows;
  private final int start;
  private int committed;

  RowOutput(Output.Rows rows, Store store, ByteSink out) {
    this.rows = rows;
    this.out = out;
    projector = new Projector(store);
    collector = new TypeCollector(projector);
    start = out.size();
    committed = start;
  }

  static RowOutput of(Output output, Store store, ByteSink out) {
    return output instanceof Output.Tally tally
        ? new TallyOutput(tally, store, out)
        : new RowOutput((Output.Rows) output, store, out);
  }

  void add(StoredEntry entry, Truth truth, List<Integer> matches) {
    byte[] key = rows.withKeys() ? entry.storedKey() : null;
    if (key != null) {
      collector.collect(key, 0, key.length);
    }
    PageRows.writeHead(out, truth, key, matches, 1);
    if (rows.projection().isWhole() || truth == Truth.UNDECIDED || !entry.isPdx()) {
      writeValue(entry.value(), entry.value().length);
    } else {
      ByteSink projected = projector.project(entry.record(), rows.projection());
      writeValue(projected.array(), projected.size());
    }
  }

  protected final void writeValue(byte[] bytes, int length) {
    Limits.check(
        "The size in bytes of a stored value",
        length,
        Limits.VALUE_BYTES,
        "Select only its smaller fields.");
    collector.collect(bytes, 0, length);
    out.writeLength(length);
    out.write(bytes, 0, length);
  }

  /** The bytes that the rows so far take. */
  int size() {
    return out.size() - start;
  }

  boolean sendsWholeValues() {
    return rows.projection().isWhole();
  }

  int mostPerBucket() {
    return rows.mostPerBucket();
  }

  void commit() {
    committed = out.size();
  }

  void rollBack() {
    out.truncate(committed);
  }

  /** Writes what was held back until the end of the page. */
  void flush() {}

  TypeTable types() {
    return collector.table();
  }
}
