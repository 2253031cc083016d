package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BlockVector;
import io.gridrdd.internal.column.Bounds;
import io.gridrdd.internal.column.BytesDictionary;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.column.LongDictionary;
import io.gridrdd.internal.condition.Operand;
import java.util.Arrays;
import java.util.List;

/**
 * Assigns a number, from 0, to each GROUP BY key in one batch, so that accumulators can keep their
 * state in arrays. Some numbers may belong to no row. Not thread-safe.
 */
abstract class Grouping {
  /**
   * The limit on the possible keys of a dense grouping. A dense grouping reserves a number for
   * every possible key in advance, and so computes a row's number without hashing.
   */
  private static final int MAX_DENSE_GROUPS = 1 << 16;

  /** Stores the group of {@code rows[i]} in {@code groups[i]}. */
  abstract void assign(int block, int[] rows, int count, int[] groups);

  /** Returns a number greater than every group number assigned so far. */
  abstract int size();

  /** Whether {@link #size} is known in advance, and never grows. */
  abstract boolean isDense();

  /**
   * Appends a group's key to the result. {@code chunks} has one builder for each GROUP BY field.
   */
  abstract void appendKey(int group, List<ChunkBuilder> chunks);

  static Grouping by(List<Operand.Field> fields, StoredBatch batch) {
    if (fields.isEmpty()) {
      return new OneGroup();
    }
    Grouping grouping = by(fields.get(0), batch);
    for (Operand.Field field : fields.subList(1, fields.size())) {
      grouping = new ByPair(grouping, by(field, batch), batch);
    }
    return grouping;
  }

  private static Grouping by(Operand.Field field, StoredBatch batch) {
    Chunk chunk = batch.chunk(field);
    Bounds bounds = batch.boundsOf(field);
    if (chunk.stringDictionarySize() > 0) {
      return new ByOffset(chunk, 0, chunk.stringDictionarySize());
    }
    return bounds.min() instanceof Long min
            && bounds.max() instanceof Long max
            && !chunk.holdsBytes()
            && Long.compareUnsigned(max - min, denseLimit(batch)) < 0
        ? new ByOffset(chunk, min, (int) (max - min) + 1)
        : new ByHash(chunk);
  }

  private static int denseLimit(StoredBatch batch) {
    return Math.min(MAX_DENSE_GROUPS, batch.rows());
  }

  private static final class OneGroup extends Grouping {
    @Override
    void assign(int block, int[] rows, int count, int[] groups) {
      Arrays.fill(groups, 0, count, 0);
    }

    @Override
    int size() {
      return 1;
    }

    @Override
    boolean isDense() {
      return true;
    }

    @Override
    void appendKey(int group, List<ChunkBuilder> chunks) {}
  }

  /**
   * A dense grouping by one field. The group number is a long's offset from the column's minimum,
   * or a string's dictionary code. Nulls get the last number.
   */
  private static final class ByOffset extends Grouping {
    private final Chunk chunk;
    private final long least;
    private final int nullGroup;

    ByOffset(Chunk chunk, long least, int values) {
      this.chunk = chunk;
      this.least = least;
      nullGroup = values;
    }

    @Override
    void assign(int block, int[] rows, int count, int[] groups) {
      BlockVector vector = chunk.block(block);
      long[] values = vector.values();
      long offset = least;
      if (RowFilter.isContiguousFromZero(rows, count)) {
        for (int i = 0; i < count; i++) {
          groups[i] = (int) (values[i] - offset);
        }
      } else {
        for (int i = 0; i < count; i++) {
          groups[i] = (int) (values[rows[i]] - offset);
        }
      }
      for (int i = 0; vector.hasNulls() && i < count; i++) {
        groups[i] = vector.nulls()[rows[i]] ? nullGroup : groups[i];
      }
    }

    @Override
    int size() {
      return nullGroup + 1;
    }

    @Override
    boolean isDense() {
      return true;
    }

    @Override
    void appendKey(int group, List<ChunkBuilder> chunks) {
      if (group == nullGroup) {
        chunks.get(0).addNull();
      } else if (chunk.holdsBytes()) {
        chunk.appendNumberedString(chunks.get(0), group);
      } else {
        chunks.get(0).addLong(least + group);
      }
    }
  }

  /**
   * Groups by one field through a hash table, which numbers the distinct values in the order in
   * which they appear. Nulls get the number 0.
   */
  private static final class ByHash extends Grouping {
    private final Chunk chunk;
    private final LongDictionary longs = new LongDictionary();
    private final BytesDictionary strings = new BytesDictionary();

    ByHash(Chunk chunk) {
      this.chunk = chunk;
    }

    @Override
    void assign(int block, int[] rows, int count, int[] groups) {
      BlockVector vector = chunk.block(block);
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        if (vector.nulls()[row]) {
          groups[i] = 0;
        } else if (chunk.holdsBytes()) {
          groups[i] = 1 + strings.codeOf(vector.bytes(), vector.startOf(row), vector.endOf(row));
        } else {
          groups[i] = 1 + longs.codeOf(vector.values()[row]);
        }
      }
    }

    @Override
    int size() {
      return 1 + longs.size() + strings.size();
    }

    @Override
    boolean isDense() {
      return false;
    }

    @Override
    void appendKey(int group, List<ChunkBuilder> chunks) {
      if (group == 0) {
        chunks.get(0).addNull();
      } else if (chunk.holdsBytes()) {
        strings.appendTo(chunks.get(0), group - 1);
      } else {
        chunks.get(0).addLong(longs.valueOf(group - 1));
      }
    }
  }

  /**
   * Groups by several fields. It combines the grouping by all fields but the last with the grouping
   * by the last field.
   */
  private static final class ByPair extends Grouping {
    private final Grouping leading;
    private final Grouping last;
    private final int[] ofLast;
    private final boolean isDense;
    private final LongDictionary pairs = new LongDictionary();

    ByPair(Grouping leading, Grouping last, StoredBatch batch) {
      this.leading = leading;
      this.last = last;
      ofLast = new int[batch.blockCapacity()];
      isDense =
          leading.isDense()
              && last.isDense()
              && (long) leading.size() * last.size() <= denseLimit(batch);
    }

    @Override
    void assign(int block, int[] rows, int count, int[] groups) {
      leading.assign(block, rows, count, groups);
      last.assign(block, rows, count, ofLast);
      int width = last.size();
      for (int i = 0; i < count; i++) {
        groups[i] =
            isDense
                ? groups[i] * width + ofLast[i]
                : pairs.codeOf(((long) groups[i] << Integer.SIZE) | ofLast[i]);
      }
    }

    @Override
    int size() {
      return isDense ? leading.size() * last.size() : pairs.size();
    }

    @Override
    boolean isDense() {
      return isDense;
    }

    @Override
    void appendKey(int group, List<ChunkBuilder> chunks) {
      int split = chunks.size() - 1;
      leading.appendKey(
          isDense ? group / last.size() : (int) (pairs.valueOf(group) >> Integer.SIZE),
          chunks.subList(0, split));
      last.appendKey(
          isDense ? group % last.size() : (int) pairs.valueOf(group),
          chunks.subList(split, split + 1));
    }
  }
}
