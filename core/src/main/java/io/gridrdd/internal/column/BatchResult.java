package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server's result of a {@link BatchQuery} for one batch. The chunks may have more rows than the
 * result, because a server can send stored chunks unchanged with a bitmap of the matching rows.
 *
 * @param rows how many rows each chunk has
 * @param selected which of the chunks' rows belong to the result, or null if all do
 * @param positions the positions that the result's rows have in the stored batch, if the query
 *     asked for them
 * @param chunks the bytes of one {@link Chunk} for each column of the result
 */
public record BatchResult(
    int rows, @Nullable BitSet selected, @Nullable BitSet positions, List<ByteSource> chunks) {
  /** The result for a batch in which no row matches. */
  public static final BatchResult EMPTY = new BatchResult(0, null, new BitSet(), List.of());

  /** Returns how many rows are in the result. */
  public int size() {
    return selected == null ? rows : selected.cardinality();
  }

  /** Writes the result, preceded by its length. */
  public void writeSized(ByteSink out) {
    ByteSink header = new ByteSink();
    header.writeInt(rows);
    writeBits(selected, header);
    writeBits(positions, header);
    header.writeList(chunks, chunk -> header.writeInt(chunk.remaining()));
    out.writeLength(
        chunks.stream().mapToInt(ByteSource::remaining).reduce(header.size(), Math::addExact));
    out.write(header.array(), 0, header.size());
    chunks.forEach(chunk -> out.write(chunk.array(), chunk.position(), chunk.remaining()));
  }

  private static void writeBits(@Nullable BitSet bits, ByteSink out) {
    out.writeBoolean(bits != null);
    if (bits != null) {
      out.writeSized(bits.toByteArray());
    }
  }

  public static BatchResult read(ByteSource in) {
    int rows = in.readInt();
    BitSet selected = in.readBoolean() ? BitSet.valueOf(in.readSized()) : null;
    BitSet positions = in.readBoolean() ? BitSet.valueOf(in.readSized()) : null;
    List<ByteSource> chunks = new ArrayList<>();
    for (int length : in.readList(in::readInt)) {
      chunks.add(new ByteSource(in.array(), in.skip(length), in.position()));
    }
    if (rows < 0 || rows > Chunk.MAX_ROWS || (selected != null && selected.length() > rows)) {
      throw ByteSource.damaged("a result cannot have " + rows + " rows");
    }
    return new BatchResult(rows, selected, positions, chunks);
  }

  /**
   * Fills {@code target} with the indexes of the rows of one block that belong to the result, and
   * returns their count. The indexes are relative to the start of the block.
   */
  public int selectIn(int block, int[] target) {
    int count = Chunk.rowsIn(block, rows);
    if (selected == null) {
      Arrays.setAll(target, row -> row);
      return count;
    }
    int first = block * Chunk.BLOCK_ROWS;
    int found = 0;
    for (int row = selected.nextSetBit(first);
        row >= 0 && row < first + count;
        row = selected.nextSetBit(row + 1)) {
      target[found++] = row - first;
    }
    return found;
  }
}
