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

/**
 * The running value of one SUM, MIN or MAX for each GROUP BY group of one batch. Groups are
 * identified by the numbers that {@link Grouping} assigns. Not thread-safe.
 */
abstract class Accumulator {
  /**
   * Accumulates the first {@code count} of a block's selected rows. The aggregate's input must not
   * be null in any of them.
   *
   * @param rows the positions of the rows in the block
   * @param groups holds the group number of {@code rows[i]} at index i
   * @param groupCount a number greater than every group number so far
   */
  abstract void add(int block, int[] rows, int[] groups, int count, int groupCount);

  /**
   * Accumulates rows as {@link #add} does, and adds the number of rows of each group to {@code
   * counts}. A subclass can override this method to do both in one pass over the rows.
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

  /**
   * Returns the number of parts in which a group's result is sent, each in a result row of its own.
   * Only an {@link ExactSum} that is too large for its input's type has more than one part.
   */
  int partsOf(int group) {
    return 1;
  }

  /**
   * Appends the next part of a group's result to a column of the result. At least one row must have
   * been accumulated for the group.
   */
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
      long[] values = input.valuesOf(block);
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
     * An XOR mask that maps each value to an unsigned number which is greater for a better value: a
     * larger value for MAX, and a smaller one for MIN. The worst value maps to zero, so a new
     * group's element of {@code best} needs no initialization.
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
      long[] values = input.valuesOf(block);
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
