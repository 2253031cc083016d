package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.stored.ByteSource;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs a query on one batch of a column table. It filters the batch's rows, and returns either the
 * requested columns or partial aggregates. Not thread-safe.
 */
public final class BatchEvaluator {
  /**
   * The threshold for sending only the matching rows. If more than one row in this many matches,
   * the stored chunks are sent unchanged, with a bitmap of the matches. Encoding so many rows into
   * new chunks would cost more than it saves.
   */
  private static final int SPARSE_SELECTION = 8;

  private static final int[] EVERY_ROW = IntStream.range(0, Chunk.BLOCK_ROWS).toArray();

  private final StoredBatch batch;
  private final Condition condition;
  private final int[] rows;

  /**
   * Opens a batch.
   *
   * @param chunks fetches a chunk by its number, and is called only for those that are needed
   */
  public BatchEvaluator(BatchHead head, IntFunction<byte[]> chunks, Condition condition) {
    batch = new StoredBatch(head, chunks);
    this.condition = condition;
    rows = new int[batch.blockCapacity()];
  }

  /** Returns false if the batch's bounds show that no row matches. This reads no chunk. */
  public boolean mayMatch() {
    return new BoundsCheck(batch).mayBe(true, condition);
  }

  public BatchResult aggregate(BatchQuery.Groups query) {
    RowFilter filter = new RowFilterCompiler(batch).where(true, condition);
    BatchAggregation aggregation = new BatchAggregation(query, batch);
    for (int block = 0; block < Chunk.blocksFor(batch.rows()); block++) {
      int count = filter.keep(block, rows, selectLiveRows(block));
      if (count > 0) {
        aggregation.add(block, rows, count);
      }
    }
    return aggregation.finish();
  }

  public BatchResult select(BatchQuery.Fields query) {
    BitSet matches = matches(query.maxRows());
    int count = matches.cardinality();
    if (count == 0) {
      return BatchResult.EMPTY;
    }
    BitSet positions = query.withPositions() ? matches : null;
    if (query.names().isEmpty()) {
      return new BatchResult(count, null, positions, List.of());
    }
    if (count > batch.rows() / SPARSE_SELECTION) {
      return new BatchResult(
          batch.rows(),
          count == batch.rows() ? null : matches,
          positions,
          query.names().stream().map(batch::stored).toList());
    }
    return new BatchResult(
        count,
        null,
        positions,
        query.names().stream().map(name -> gather(batch.chunk(name), matches)).toList());
  }

  private BitSet matches(int maxRows) {
    if (condition.equals(Condition.always()) && maxRows >= batch.rows()) {
      BitSet live = (BitSet) batch.deleted().clone();
      live.flip(0, batch.rows());
      return live;
    }
    RowFilter filter = new RowFilterCompiler(batch).where(true, condition);
    long[] words = new long[(batch.rows() + Long.SIZE - 1) / Long.SIZE];
    int wanted = maxRows;
    for (int block = 0; wanted > 0 && block < Chunk.blocksFor(batch.rows()); block++) {
      int count = Math.min(wanted, filter.keep(block, rows, selectLiveRows(block)));
      for (int i = 0; i < count; i++) {
        int position = block * Chunk.BLOCK_ROWS + rows[i];
        words[position >>> 6] |= 1L << position;
      }
      wanted -= count;
    }
    return BitSet.valueOf(words);
  }

  /** Fills {@link #rows} with a block's rows that are not deleted, and returns their number. */
  private int selectLiveRows(int block) {
    int first = block * Chunk.BLOCK_ROWS;
    int size = Chunk.rowsIn(block, batch.rows());
    BitSet deleted = batch.deleted().get(first, first + size);
    if (deleted.isEmpty()) {
      System.arraycopy(EVERY_ROW, 0, rows, 0, size);
      return size;
    }
    int count = 0;
    for (int row = deleted.nextClearBit(0); row < size; row = deleted.nextClearBit(row + 1)) {
      rows[count++] = row;
    }
    return count;
  }

  private static ByteSource gather(Chunk chunk, BitSet positions) {
    ChunkBuilder selected = new ChunkBuilder();
    for (int at = positions.nextSetBit(0); at >= 0; at = positions.nextSetBit(at + 1)) {
      chunk.block(at / Chunk.BLOCK_ROWS).appendTo(selected, at % Chunk.BLOCK_ROWS);
    }
    return new ByteSource(selected.finish().bytes());
  }
}
