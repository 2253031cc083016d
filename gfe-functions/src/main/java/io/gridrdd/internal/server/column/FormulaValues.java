package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.Formula;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Operand;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.Stream;

/**
 * Evaluates a {@link Formula}, the input expression of an aggregate, on one block of a batch at a
 * time. Not thread-safe.
 */
final class FormulaValues {
  private final StoredBatch batch;
  private final Formula formula;
  private final boolean isOfDoubles;
  private final IdentityHashMap<Formula, long[]> buffers = new IdentityHashMap<>();

  FormulaValues(StoredBatch batch, Formula formula, boolean isOfDoubles) {
    this.batch = batch;
    this.formula = formula;
    this.isOfDoubles = isOfDoubles;
  }

  /**
   * Returns the fields that a formula reads. The formula is null in each row in which any of these
   * fields is null.
   */
  static Stream<Operand.Field> fieldsOf(Formula formula) {
    return formula instanceof Formula.Arithmetic arithmetic
        ? Stream.concat(fieldsOf(arithmetic.left()), fieldsOf(arithmetic.right()))
        : formula instanceof Formula.OfField of ? Stream.of(of.field()) : Stream.of();
  }

  /**
   * Returns the formula's value for every row of a block, indexed by the row's position. The
   * element for a row in which the formula is null is arbitrary.
   */
  long[] valuesOf(int block) {
    return compute(formula, block);
  }

  private long[] compute(Formula part, int block) {
    if (part instanceof Formula.OfField of) {
      return batch.chunk(of.field()).block(block).values();
    }
    long[] result = buffers.computeIfAbsent(part, this::newBuffer);
    if (part instanceof Formula.Arithmetic arithmetic) {
      long[] left = compute(arithmetic.left(), block);
      long[] right = compute(arithmetic.right(), block);
      if (isOfDoubles) {
        applyToDoubles(arithmetic.operator(), left, right, result);
      } else {
        applyToLongs(arithmetic.operator(), left, right, result);
      }
    }
    return result;
  }

  private long[] newBuffer(Formula part) {
    long[] buffer = new long[batch.blockCapacity()];
    if (part instanceof Formula.Constant constant) {
      Arrays.fill(buffer, constant.held());
    }
    return buffer;
  }

  private static void applyToLongs(
      Formula.ArithmeticOperator operator, long[] left, long[] right, long[] result) {
    if (operator == Formula.ArithmeticOperator.TIMES) {
      for (int row = 0; row < result.length; row++) {
        result[row] = left[row] * right[row];
      }
    } else {
      long factor = operator == Formula.ArithmeticOperator.PLUS ? 1 : -1;
      for (int row = 0; row < result.length; row++) {
        result[row] = left[row] + factor * right[row];
      }
    }
  }

  private static void applyToDoubles(
      Formula.ArithmeticOperator operator, long[] left, long[] right, long[] result) {
    for (int row = 0; row < result.length; row++) {
      double a = ScalarBits.toDouble(left[row]);
      double b = ScalarBits.toDouble(right[row]);
      result[row] =
          ScalarBits.ofDouble(
              switch (operator) {
                case PLUS -> a + b;
                case MINUS -> a - b;
                case TIMES -> a * b;
              });
    }
  }
}
