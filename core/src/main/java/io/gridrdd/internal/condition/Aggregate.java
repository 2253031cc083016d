package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that a server computes over its own entries, and that Spark then combines. A sum
 * that would overflow is sent as several partial sums, so that Spark decides what an overflow
 * means, as it does without pushdown.
 *
 * @param field null for {@code count(*)}
 * @param maxIntegerDigits for a sum of decimals, how many digits it may have before the point
 */
public record Aggregate(Function function, Operand.@Nullable Field field, int maxIntegerDigits)
    implements Serializable {
  /** The aggregate functions that a server can compute. */
  public enum Function {
    COUNT,
    SUM,
    MIN,
    MAX
  }

  /** The running result of this aggregate for one group of rows. */
  public final class State {
    private long longTotal;
    private double doubleTotal;
    private @Nullable Object current;

    /**
     * Returns false if adding this value would overflow the sum, so that a new one must be started.
     */
    public boolean hasRoomFor(@Nullable Object value) {
      if (function != Function.SUM || current == null || value == null) {
        return true;
      }
      if (value instanceof BigDecimal decimal) {
        BigDecimal sum = decimal.add((BigDecimal) current);
        return sum.precision() - sum.scale() <= maxIntegerDigits;
      }
      long addend = ExactNumbers.isIntegral(value) ? ((Number) value).longValue() : 0;
      long sum = longTotal + addend;
      return ((longTotal ^ sum) & (addend ^ sum)) >= 0;
    }

    public void add(@Nullable Object value) {
      if (function == Function.COUNT) {
        longTotal += value != null || field == null ? 1 : 0;
      } else if (value != null && function == Function.SUM) {
        sum((Number) value);
      } else if (value != null
          && (current == null
              || ValueComparison.compare(value, current) == (function == Function.MIN ? -1 : 1))) {
        current = value;
      }
    }

    private void sum(Number value) {
      if (value instanceof BigDecimal decimal) {
        current = current == null ? decimal : decimal.add((BigDecimal) current);
        return;
      }
      if (ExactNumbers.isIntegral(value)) {
        longTotal += value.longValue();
      } else {
        doubleTotal += value.doubleValue();
      }
      current = current == null ? value : current;
    }

    public @Nullable Object result() {
      if (function == Function.COUNT
          || (function == Function.SUM && current != null && ExactNumbers.isIntegral(current))) {
        return longTotal;
      }
      return function == Function.SUM && (current instanceof Double || current instanceof Float)
          ? (Object) doubleTotal
          : current;
    }
  }

  public State start() {
    return new State();
  }
}
