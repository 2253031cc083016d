package io.gridrdd.internal.condition;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The scalar types at one {@link TypeNode}, and how many digits their values need. */
public final class ScalarSummary implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long MAX_EXACT_IN_A_DOUBLE = 1L << 53;

  private final Set<ScalarType> types = EnumSet.noneOf(ScalarType.class);
  private int integerDigits;
  private int scale;
  private boolean needsRounding;

  ScalarSummary() {}

  /** Returns the types, where {@code ANY} stands for a scalar that has none, such as a Period. */
  public Set<ScalarType> types() {
    return Collections.unmodifiableSet(types);
  }

  /** Returns the most digits that a BigDecimal or a BigInteger has before the point. */
  public int integerDigits() {
    return integerDigits;
  }

  /** Returns the greatest scale of a BigDecimal. */
  public int scale() {
    return scale;
  }

  /**
   * Returns whether some long is beyond a double's exact range, or some time is finer than a
   * microsecond.
   */
  public boolean needsRounding() {
    return needsRounding;
  }

  public void addType(ScalarType type) {
    types.add(type);
  }

  void addValue(Object value) {
    types.add(ScalarType.of(value.getClass()));
    if (value instanceof Long number) {
      needsRounding |= number > MAX_EXACT_IN_A_DOUBLE || number < -MAX_EXACT_IN_A_DOUBLE;
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      BigDecimal decimal = requireNonNull(ExactNumbers.toDecimal((Number) value));
      widen(decimal.precision() - decimal.scale(), decimal.scale(), false);
    } else if (value instanceof Duration duration) {
      needsRounding |= duration.toNanosPart() % 1000 != 0;
    } else if (!(value instanceof String) && !(value instanceof Number)) {
      Object canonical = ValueComparison.canonical(value);
      needsRounding |=
          (canonical instanceof Instant || canonical instanceof LocalDateTime)
              && !Precision.MICROSECONDS.holds(canonical);
    }
  }

  void widen(int otherIntegerDigits, int otherScale, boolean otherNeedsRounding) {
    integerDigits = Math.max(integerDigits, otherIntegerDigits);
    scale = Math.max(scale, otherScale);
    needsRounding |= otherNeedsRounding;
  }

  void merge(ScalarSummary other) {
    types.addAll(other.types);
    widen(other.integerDigits, other.scale, other.needsRounding);
  }
}
