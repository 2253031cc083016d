package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BlockVector;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.column.Formula;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.ScalarType;
import java.util.Arrays;

/** The running value of one SUM, MIN or MAX, for each group of one batch. Not thread-safe. */
abstract class Accumulator {
  /**
   * Adds rows in which the input is not null.
   *
   * @param groups has the group of {@code rows[i]} at index i
   * @param groupCount is above the number of every group so far
   */
  abstract void add(int block, int[] rows, int[] groups, int count, int groupCount);

  /**
   * Does what {@link #add} does, and also counts each group's rows, which saves a pass over them.
   */
  void addAndCount(int block, int[] rows, int[] groups, int count, long[] counts) {
    add(block, rows, groups, count, counts.length);
    countRows(groups, count, counts);
  }

  static void countRows(int[] groups, int count, long[] counts) {
    if (counts.length == 1) {
      counts[0] += count;
      return;
    }
    for (int i = 0; i < count; i++) {
      counts[groups[i]]++;
    }
  }

  /** Returns how many rows a group's result takes, which is more than one only for a large sum. */
  int partsOf(int group) {
    return 1;
  }

  /** Appends the next part of the result of a group that has been given rows. */
  abstract void appendPart(int group, ChunkBuilder chunk);

  static Accumulator of(BatchQuery.Measure measure, StoredBatch batch) {
    Chunk strings =
        measure.input() instanceof Formula.OfField of && ScalarBits.isBytes(of.field())
            ? batch.chunk(of.field())
            : null;
    FormulaValues input =
        new FormulaValues(batch, measure.input(), measure.type() == ScalarType.DOUBLE);
    if (measure.function() == Aggregate.Function.SUM) {
      return ScalarBits.isFloating(measure.type())
          ? new FloatingSum(input, measure.type() == ScalarType.FLOAT)
          : new ExactSum(input, strings, measure.maxDigits(), fitsALong(measure.input(), batch));
    }
    boolean isMax = measure.function() == Aggregate.Function.MAX;
    return strings == null ? new LongExtreme(input, isMax) : new StringExtreme(strings, isMax);
  }

  private static boolean fitsALong(Formula summed, StoredBatch batch) {
    return summed instanceof Formula.OfField of
        && !ScalarBits.isBytes(of.field())
        && batch.boundsOf(of.field()).magnitude() < Long.MAX_VALUE / batch.rows();
  }

  /** Returns the array, or a longer copy of it, so that it has a place for each group. */
  static long[] withRoom(long[] byGroup, int groupCount) {
    return groupCount <= byGroup.length
        ? byGroup
        : Arrays.copyOf(byGroup, Math.max(groupCount, 2 * byGroup.length));
  }

  private static final class FloatingSum extends Accumulator {
    private final FormulaValues input;
    private final boolean isOfFloats;
    private double[] sums = {};

    FloatingSum(FormulaValues input, boolean isOfFloats) {
      this.input = input;
      this.isOfFloats = isOfFloats;
    }

    @Override
    void add(int block, int[] rows, int[] groups, int count, int groupCount) {
      sums = groupCount <= sums.length ? sums : Arrays.copyOf(sums, 2 * groupCount);
      long[] values = input.in(block);
      for (int i = 0; i < count; i++) {
        long held = values[rows[i]];
        sums[groups[i]] += isOfFloats ? ScalarBits.toFloat(held) : ScalarBits.toDouble(held);
      }
    }

    @Override
    void appendPart(int group, ChunkBuilder chunk) {
      chunk.addLong(ScalarBits.ofDouble(sums[group]));
    }
  }

  private static final class LongExtreme extends Accumulator {
    private final FormulaValues input;

    /**
     * Flipping these bits of a long gives an unsigned number that is greater for a better value. A
     * new group can then start at zero.
     */
    private final long flipped;

    private long[] best = {};

    LongExtreme(FormulaValues input, boolean isMax) {
      this.input = input;
      flipped = isMax ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    @Override
    void add(int block, int[] rows, int[] groups, int count, int groupCount) {
      best = withRoom(best, groupCount);
      long[] values = input.in(block);
      for (int i = 0; i < count; i++) {
        long value = values[rows[i]] ^ flipped;
        if (Long.compareUnsigned(value, best[groups[i]]) > 0) {
          best[groups[i]] = value;
        }
      }
    }

    @Override
    void appendPart(int group, ChunkBuilder chunk) {
      chunk.addLong(best[group] ^ flipped);
    }
  }

  private static final class StringExtreme extends Accumulator {
    private final Chunk input;
    private final boolean isMax;
    private byte[][] best = {};

    StringExtreme(Chunk input, boolean isMax) {
      this.input = input;
      this.isMax = isMax;
    }

    @Override
    void add(int block, int[] rows, int[] groups, int count, int groupCount) {
      best = groupCount <= best.length ? best : Arrays.copyOf(best, 2 * groupCount);
      BlockVector vector = input.block(block);
      for (int i = 0; i < count; i++) {
        byte[] held = best[groups[i]];
        if (held == null || isBetter(vector, rows[i], held)) {
          best[groups[i]] = vector.copyOfBytes(rows[i]);
        }
      }
    }

    private boolean isBetter(BlockVector vector, int row, byte[] held) {
      int order =
          Arrays.compareUnsigned(
              vector.bytes(), vector.startOf(row), vector.endOf(row), held, 0, held.length);
      return isMax ? order > 0 : order < 0;
    }

    @Override
    void appendPart(int group, ChunkBuilder chunk) {
      chunk.addBytes(best[group]);
    }
  }
}
