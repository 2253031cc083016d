package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Compares and converts numbers of different types without losing information. A float or double
 * that is a whole number counts as exactly that number, and one with a fraction counts as the
 * decimal that its double prints as. As in Spark, NaN equals itself and is greater than every other
 * number, and the two zeros are equal.
 *
 * <p>Each {@code to...} method returns null if its type cannot hold the number exactly.
 */
public final class ExactNumbers {
  private static final double TWO_TO_THE_63 = 0x1p63;

  private ExactNumbers() {}

  public static boolean isIntegral(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private static boolean isFloating(Object value) {
    return value instanceof Double || value instanceof Float;
  }

  public static boolean isNumber(Object value) {
    return isIntegral(value)
        || isFloating(value)
        || value instanceof BigDecimal
        || value instanceof BigInteger;
  }

  private static boolean isFinite(Number number) {
    return !isFloating(number) || Double.isFinite(number.doubleValue());
  }

  static int compare(Number left, Number right) {
    if (isIntegral(left) && isIntegral(right)) {
      return Long.compare(left.longValue(), right.longValue());
    }
    if (fitsDouble(left) && fitsDouble(right)) {
      return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
    }
    if (!isFinite(left) || !isFinite(right)) {
      return Double.compare(
          isFinite(left) ? 0 : left.doubleValue(), isFinite(right) ? 0 : right.doubleValue());
    }
    return decimal(left).compareTo(decimal(right));
  }

  private static boolean fitsDouble(Number number) {
    return isFloating(number)
        || (isIntegral(number) && number.longValue() == (int) number.longValue());
  }

  private static BigDecimal decimal(Number finite) {
    if (finite instanceof BigDecimal decimal) {
      return decimal;
    }
    if (finite instanceof BigInteger big) {
      return new BigDecimal(big);
    }
    if (isIntegral(finite)) {
      return BigDecimal.valueOf(finite.longValue());
    }
    double value = finite.doubleValue();
    return value == Math.rint(value) ? new BigDecimal(value) : BigDecimal.valueOf(value);
  }

  /**
   * Returns a Long, Double or BigDecimal that is the same for all equal numbers, whatever their
   * types, so that it can serve as a hash key.
   */
  static Number canonical(Number number) {
    Number simplest = toLong(number);
    if (simplest == null) {
      simplest = toDouble(number);
    }
    return simplest != null ? simplest : decimal(number).stripTrailingZeros();
  }

  static @Nullable Long toLong(Number number) {
    if (isIntegral(number)) {
      return number.longValue();
    }
    if (isFloating(number)) {
      double value = number.doubleValue();
      return value == Math.rint(value) && value >= -TWO_TO_THE_63 && value < TWO_TO_THE_63
          ? Long.valueOf((long) value)
          : null;
    }
    BigInteger whole = toBigInteger(number);
    return whole != null && whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : null;
  }

  static @Nullable Double toDouble(Number number) {
    Double near = number.doubleValue();
    return compare(near, number) == 0 ? near : null;
  }

  static @Nullable Float toFloat(Number number) {
    Float near = number.floatValue();
    return compare(near, number) == 0 ? near : null;
  }

  static @Nullable BigDecimal toDecimal(Number number) {
    return isFinite(number) ? decimal(number) : null;
  }

  static @Nullable BigInteger toBigInteger(Number number) {
    if (!isFinite(number)) {
      return null;
    }
    BigDecimal exact = decimal(number).stripTrailingZeros();
    return exact.scale() <= 0 && exact.scale() > -Limits.NUMBER_DIGITS
        ? exact.toBigIntegerExact()
        : null;
  }
}
