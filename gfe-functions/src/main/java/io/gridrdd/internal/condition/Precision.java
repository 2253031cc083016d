package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;

/**
 * How fine a column is: a decimal's digits and scale, or the digits of a second's fraction. A value
 * that is finer, or larger, does not fit it.
 */
public record Precision(int digits, int scale) implements Serializable {
  public static final Precision UNLIMITED = new Precision(0, 0);
  public static final Precision MICROSECONDS = new Precision(Integer.MAX_VALUE, 6);

  public boolean holds(Object value) {
    if (digits == 0) {
      return true;
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.signum() == 0
          || (decimal.precision() - (long) decimal.scale() <= digits - scale
              && (decimal.scale() <= scale || decimal.stripTrailingZeros().scale() <= scale));
    }
    return !(value instanceof TemporalAccessor time)
        || time.get(ChronoField.NANO_OF_SECOND) % 1000 == 0;
  }
}
