package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BlockVector;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.column.ScalarBits;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sums whole numbers or decimals exactly. Spark casts a partial sum to the type of the summed
 * input, so a total that does not fit that type is sent as several <em>parts</em> that each fit.
 * Spark adds the parts up, and so handles an overflow just as it does without pushdown.
 */
final class ExactSum extends Accumulator {
  private final FormulaValues input;
  private final @Nullable Chunk wideDecimals;
  private final boolean cannotOverflow;
  private final BigInteger maxPart;
  private final BigInteger minPart;

  private long[] sums = {};

  /**
   * The amount to add to a group's element of {@code sums} to get its total. It holds what
   * overflowed a long, or the whole sum if the input is of wide decimals.
   */
  private final Map<Integer, BigInteger> carried = new HashMap<>();

  /**
   * Creates a sum that is zero for every group.
   *
   * @param wideDecimals the input's chunk if the input is a field of decimals that are too wide to
   *     be stored as longs; otherwise null
   * @param maxDigits the maximum number of digits in one part, or 0 if a part may be any long
   * @param cannotOverflow whether the batch's bounds show that every sum fits a long
   */
  ExactSum(
      FormulaValues input, @Nullable Chunk wideDecimals, int maxDigits, boolean cannotOverflow) {
    this.cannotOverflow = cannotOverflow;
    this.input = input;
    this.wideDecimals = wideDecimals;
    boolean isAnyLong =
        maxDigits == 0 || (wideDecimals == null && maxDigits > ScalarBits.MAX_LONG_DIGITS);
    maxPart =
        isAnyLong
            ? BigInteger.valueOf(Long.MAX_VALUE)
            : BigInteger.TEN.pow(maxDigits).subtract(BigInteger.ONE);
    minPart = isAnyLong ? BigInteger.valueOf(Long.MIN_VALUE) : maxPart.negate();
  }

  @Override
  void add(int block, int[] rows, int[] groups, int count, int groupCount) {
    sums = withRoom(sums, groupCount);
    if (wideDecimals == null) {
      addLongs(input.valuesOf(block), rows, groups, count);
      return;
    }
    BlockVector vector = wideDecimals.block(block);
    for (int i = 0; i < count; i++) {
      carry(groups[i], ScalarBits.toWideDecimal(vector.copyOfBytes(rows[i])));
    }
  }

  @Override
  void addAndCount(int block, int[] rows, int[] groups, int count, long[] counts) {
    if (!cannotOverflow) {
      super.addAndCount(block, rows, groups, count, counts);
      return;
    }
    sums = withRoom(sums, counts.length);
    long[] totals = sums;
    long[] values = input.valuesOf(block);
    boolean isContiguousFromZero = RowFilter.isContiguousFromZero(rows, count);
    for (int i = 0; i < count; i++) {
      int group = groups[i];
      totals[group] += values[isContiguousFromZero ? i : rows[i]];
      counts[group]++;
    }
  }

  private void addLongs(long[] values, int[] rows, int[] groups, int count) {
    long[] totals = sums;
    for (int i = 0; i < count; i++) {
      int group = groups[i];
      long value = values[rows[i]];
      long before = totals[group];
      long sum = before + value;
      if (((before ^ sum) & (value ^ sum)) < 0) {
        carry(group, BigInteger.valueOf(before));
        sum = value;
      }
      totals[group] = sum;
    }
  }

  private void carry(int group, BigInteger amount) {
    carried.merge(group, amount, BigInteger::add);
  }

  private boolean isOneLong(int group) {
    return wideDecimals == null
        && (carried.isEmpty() || !carried.containsKey(group))
        && sums[group] >= minPart.longValue()
        && sums[group] <= maxPart.longValue();
  }

  private BigInteger totalOf(int group) {
    return carried.getOrDefault(group, BigInteger.ZERO).add(BigInteger.valueOf(sums[group]));
  }

  @Override
  int partsOf(int group) {
    if (isOneLong(group)) {
      return 1;
    }
    BigInteger total = totalOf(group);
    BigInteger[] whole = total.divideAndRemainder(total.signum() < 0 ? minPart : maxPart);
    return Math.max(1, whole[0].intValueExact() + (whole[1].signum() == 0 ? 0 : 1));
  }

  @Override
  void appendPart(int group, ChunkBuilder chunk) {
    if (isOneLong(group)) {
      chunk.addLong(sums[group]);
      return;
    }
    BigInteger total = totalOf(group);
    BigInteger part = total.min(maxPart).max(minPart);
    sums[group] = 0;
    carried.put(group, total.subtract(part));
    if (wideDecimals == null) {
      chunk.addLong(part.longValueExact());
    } else {
      chunk.addBytes(ScalarBits.ofWideDecimal(part));
    }
  }
}
