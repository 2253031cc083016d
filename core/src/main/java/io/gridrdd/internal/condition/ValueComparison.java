package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.ScalarWriter;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.UUID;

/** Equality and order of the values in conditions. */
public final class ValueComparison {
  /** The result of comparing values of unrelated types, such as a string and a number. */
  public static final int UNORDERED = Integer.MIN_VALUE;

  private ValueComparison() {}

  /**
   * Returns a form of the value that is the same for all values that a condition treats as equal.
   * For example, an enum constant becomes its name, and a Date becomes an Instant.
   */
  public static Object canonical(Object value) {
    if (value instanceof String || value instanceof Long) {
      return value;
    }
    if (ExactNumbers.isNumber(value)) {
      return ExactNumbers.canonical((Number) value);
    }
    if (value instanceof Character || value instanceof EnumConstant) {
      return value.toString();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof Date date) {
      return date instanceof Timestamp time
          ? time.toInstant()
          : Instant.ofEpochMilli(ScalarWriter.millis(date));
    }
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    }
    return value instanceof ZonedDateTime time ? time.toInstant() : value;
  }

  /** Returns an object whose equals and hashCode agree with {@link #compare}. */
  public static Object hashKey(Object value) {
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : canonical(value);
  }

  /** Compares two values, and returns -1, 0, 1 or {@link #UNORDERED}. */
  public static int compare(Object left, Object right) {
    if (ExactNumbers.isNumber(left) && ExactNumbers.isNumber(right)) {
      return Integer.signum(ExactNumbers.compare((Number) left, (Number) right));
    }
    Object a = canonical(left);
    Object b = canonical(right);
    if (a.getClass() != b.getClass()) {
      return UNORDERED;
    }
    if (a instanceof String text) {
      return compareCodePoints(text, (String) b);
    }
    if (a instanceof byte[] bytes) {
      return Integer.signum(Arrays.compareUnsigned(bytes, (byte[]) b));
    }
    if (a instanceof UUID) {
      return compareCodePoints(a.toString(), b.toString());
    }
    if (a instanceof Comparable<?>) {
      @SuppressWarnings("unchecked") // Both values were just found to have the same class.
      Comparable<Object> comparable = (Comparable<Object>) a;
      return Integer.signum(comparable.compareTo(b));
    }
    return a.equals(b) ? 0 : UNORDERED;
  }

  /**
   * Orders strings by their UTF-8 bytes, as Spark does. {@link String#compareTo} differs for
   * characters that need a surrogate pair.
   */
  private static int compareCodePoints(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        boolean surrogate = Character.isSurrogate(a);
        return (surrogate == Character.isSurrogate(b) ? a > b : surrogate) ? 1 : -1;
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
