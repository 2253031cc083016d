package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A partial aggregate. A sum that would overflow is cut into several, so that Spark decides what an
 * overflow means, as it does without pushdown.
 *
 * @param field null for {@code count(*)}
 * @param mostDigits for a sum of decimals, how many digits it may have before the point
 */
public record Aggregate(Function function, Operand.@Nullable Field field, int mostDigits)
    implements Serializable {
  /** What is computed. */
  public enum Function {
    COUNT,
    SUM,
    MIN,
    MAX
  }

  /** One aggregate of one group. */
  public final class State {
    private long whole;
    private double floating;
    private @Nullable Object held;

    /** Whether {@link #add} can take this value. */
    public boolean hasRoomFor(@Nullable Object value) {
      if (function != Function.SUM || held == null || value == null) {
        return true;
      }
      if (value instanceof BigDecimal decimal) {
        BigDecimal sum = decimal.add((BigDecimal) held);
        return sum.precision() - sum.scale() <= mostDigits;
      }
      long addend = ExactNumbers.isIntegral(value) ? ((Number) value).longValue() : 0;
      long sum = whole + addend;
      return ((whole ^ sum) & (addend ^ sum)) >= 0;
    }

    public void add(@Nullable Object value) {
      if (function == Function.COUNT) {
        whole += value != null || field == null ? 1 : 0;
      } else if (value != null && function == Function.SUM) {
        sum((Number) value);
      } else if (value != null
          && (held == null
              || ValueComparison.compare(value, held) == (function == Function.MIN ? -1 : 1))) {
        held = value;
      }
    }

    private void sum(Number value) {
      if (value instanceof BigDecimal decimal) {
        held = held == null ? decimal : decimal.add((BigDecimal) held);
        return;
      }
      if (ExactNumbers.isIntegral(value)) {
        whole += value.longValue();
      } else {
        floating += value.doubleValue();
      }
      held = held == null ? value : held;
    }

    public @Nullable Object result() {
      if (function == Function.COUNT
          || (function == Function.SUM && held != null && ExactNumbers.isIntegral(held))) {
        return whole;
      }
      return function == Function.SUM && (held instanceof Double || held instanceof Float)
          ? (Object) floating
          : held;
    }
  }

  public State start() {
    return new State();
  }
}
