package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * The precision of a column: the digits and scale of a decimal, or the fractional digits of a
 * timestamp.
 *
 * @param digits 0 for a column that has no such limit
 * @param rounds whether a finer value is rounded, as Spark's own readers round it.
 */
public record Precision(int digits, int scale, boolean rounds) implements Serializable {
  public Precision {
    if (scale < -Limits.NUMBER_DIGITS || scale > Limits.NUMBER_DIGITS) {
      throw ByteSource.damaged("a scale is not valid");
    }
  }

  public static final Precision UNLIMITED = new Precision(0, 0, false);
  public static final Precision MICROSECONDS = ofSeconds(6);
  public static final Precision NEAREST_DOUBLE = new Precision(0, 0, true);

  /** Returns the precision of a time whose seconds have so many fractional digits. */
  public static Precision ofSeconds(int scale) {
    return new Precision(Integer.MAX_VALUE, scale, true);
  }

  /**
   * Converts a stored value for a column of this type and precision. Returns null if it does not
   * fit.
   */
  public @Nullable Object read(ScalarType type, Object stored) {
    Object value = type.convert(stored);
    if (value == null) {
      return rounds
              && type == ScalarType.DOUBLE
              && ExactNumbers.isNumber(stored)
              && Double.isFinite(((Number) stored).doubleValue())
          ? Double.valueOf(((Number) stored).doubleValue())
          : null;
    }
    if (holds(value)) {
      return value;
    }
    Object rounded = rounds ? round(value) : null;
    return rounded != null && holds(rounded) ? rounded : null;
  }

  private @Nullable Object round(Object value) {
    if (value instanceof BigDecimal decimal) {
      // Very large and very small values are handled first, because setScale can take minutes on
      // them.
      long wholeDigits = decimal.precision() - (long) decimal.scale();
      return wholeDigits > digits - scale
          ? null
          : wholeDigits < -scale ? BigDecimal.ZERO : decimal.setScale(scale, RoundingMode.HALF_UP);
    }
    return value instanceof Temporal time
        ? time.minus(nanosBeyondScale(time), ChronoUnit.NANOS)
        : null;
  }

  private int nanosBeyondScale(Temporal time) {
    int step = 1;
    for (int digit = scale; digit < 9; digit++) {
      step *= 10;
    }
    return time.isSupported(ChronoField.NANO_OF_SECOND)
        ? time.get(ChronoField.NANO_OF_SECOND) % step
        : 0;
  }

  /** Whether the column holds the value exactly. */
  public boolean holds(Object value) {
    if (digits == 0) {
      return true;
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.signum() == 0
          || (decimal.precision() - (long) decimal.scale() <= digits - scale
              && (decimal.scale() <= scale || decimal.stripTrailingZeros().scale() <= scale));
    }
    return !(value instanceof Temporal time) || nanosBeyondScale(time) == 0;
  }
}
