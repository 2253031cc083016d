package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeCollector;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the selected entries of a scan to a page, as rows. Subclasses implement the other kinds of
 * {@link ScanOutput}. The rows of a slice are provisional until {@link #commit}, so that a slice
 * that cannot be finished leaves nothing behind.
 */
class RowOutput {
  /**
   * The output for entries that the client must evaluate itself, for which it needs the key and the
   * whole value.
   */
  static final ScanOutput.Rows WHOLE_ENTRIES = new ScanOutput.Rows(true, Projection.WHOLE);

  final ByteSink out;
  private final TypeCollector collector;
  private final Projector projector;
  private final ScanOutput.Rows rows;
  private final int start;
  private int committed;

  RowOutput(ScanOutput.Rows rows, PageTypes types, ByteSink out) {
    this.rows = rows;
    this.out = out;
    projector = new Projector(types);
    collector = new TypeCollector(types);
    start = out.size();
    committed = start;
  }

  static RowOutput of(Selection selection, RegionStore region, PageTypes types, ByteSink out) {
    ScanOutput output = selection.output();
    if (output instanceof ScanOutput.Batches batches) {
      return new BatchOutput(batches.query(), selection.condition(), types, out);
    }
    if (output instanceof ScanOutput.Rows rows) {
      return new RowOutput(rows, types, out);
    }
    if (output instanceof ScanOutput.Changes changes) {
      return new RowOutput(new ScanOutput.Rows(true, changes.projection()), types, out);
    }
    if (output instanceof ScanOutput.CountByType countByType) {
      return new CountByTypeOutput(countByType, types, out);
    }
    if (output instanceof ScanOutput.InferTypes inferTypes) {
      return new InferTypesOutput(inferTypes, types, out);
    }
    if (output instanceof ScanOutput.PartialAggregate aggregate) {
      return new PartialAggregateOutput(aggregate, types, out);
    }
    if (output instanceof ScanOutput.TopN top) {
      return new TopNOutput(top, types, out);
    }
    if (output instanceof ScanOutput.Delete) {
      return new DeleteOutput(region, types, out);
    }
    if (output instanceof ScanOutput.Query) {
      return new RowOutput(WHOLE_ENTRIES, types, out);
    }
    throw new IllegalStateException(
        "RowOutput has no implementation for " + output.getClass().getSimpleName());
  }

  /**
   * Adds a selected entry. Returns false if the entry has changed since it was selected, and must
   * be tested again.
   */
  boolean add(StoredEntry entry, TruthValue truth, List<Integer> matches) {
    boolean isUndecided = truth == TruthValue.UNDECIDED;
    byte[] key = rows.withKeys() || isUndecided ? entry.storedKey() : null;
    if (rows.projection().isWhole() || isUndecided || !entry.isPdx()) {
      writeRow(truth, key, matches, 1, entry.value(), entry.value().length);
    } else {
      ByteSink projected = projector.project(entry.record(), rows.projection());
      writeRow(truth, key, matches, 1, projected.array(), projected.size());
    }
    return true;
  }

  /** Writes a row that holds a computed result, such as a count, and not an entry. */
  final void writeResult(byte[] value, long weight) {
    writeRow(TruthValue.TRUE, null, List.of(), weight, value, value.length);
  }

  final void writeDelete(byte[] key) {
    collector.collect(key, 0, key.length);
    PageRows.writeHead(out, TruthValue.TRUE, key, List.of(), 1);
    out.writeLength(0);
  }

  private void writeRow(
      TruthValue truth,
      byte @Nullable [] key,
      List<Integer> matches,
      long weight,
      byte[] value,
      int length) {
    Limits.check(
        "The size in bytes of a stored value",
        length,
        Limits.VALUE_BYTES,
        "Select only its smaller fields.");
    if (key != null) {
      collector.collect(key, 0, key.length);
    }
    collector.collect(value, 0, length);
    PageRows.writeHead(out, truth, key, matches, weight);
    out.writeLength(length);
    out.write(value, 0, length);
  }

  /**
   * Returns the size in bytes of the rows so far, including any that a subclass has not written
   * yet.
   */
  int size() {
    return out.size() - start;
  }

  boolean sendsWholeValues() {
    return getClass() == RowOutput.class && rows.projection().isWhole();
  }

  int maxPerBucket() {
    return rows.maxPerBucket();
  }

  /** Keeps the rows that were added since the last commit. */
  void commit() {
    committed = out.size();
  }

  /** Discards the rows that were added since the last commit. */
  void rollBack() {
    out.truncate(committed);
  }

  /** Writes any result that a subclass holds until the end of the page. */
  void flush() {}

  TypeTable types() {
    return collector.table();
  }
}
