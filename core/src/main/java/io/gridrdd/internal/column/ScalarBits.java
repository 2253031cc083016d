package io.gridrdd.internal.column;

import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Converts scalars to and from the form in which a column table holds them, which is a long or a
 * byte string. Both forms sort in the order in which SQL sorts the values. The one exception is
 * that -0.0 sorts just below 0.0, whereas SQL treats the two as equal.
 */
public final class ScalarBits {
  /** The digits of the widest decimal that is held as a long. */
  public static final int MAX_LONG_DIGITS = 18;

  private static final int WIDE_DECIMAL_BYTES = 16;
  private static final long MICROS_PER_SECOND = 1_000_000;

  private ScalarBits() {}

  /** Returns the stored name of a column table's field. */
  public static String nameOf(Operand.Field field) {
    if (field.path().size() != 1) {
      throw ByteSource.damaged("a field of a batch has no single name");
    }
    return field.path().get(0).toString();
  }

  /** Returns whether a scalar field is held as byte strings. */
  public static boolean isBytes(Operand.Field field) {
    return field.type().isText()
        || field.type() == ScalarType.BYTES
        || (field.type() == ScalarType.DECIMAL && field.precision().digits() > MAX_LONG_DIGITS);
  }

  public static boolean isFloating(ScalarType type) {
    return type == ScalarType.FLOAT || type == ScalarType.DOUBLE;
  }

  public static long ofDouble(double value) {
    return flipIfNegative(Double.doubleToLongBits(value));
  }

  public static double toDouble(long held) {
    return Double.longBitsToDouble(flipIfNegative(held));
  }

  private static long flipIfNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  public static long ofFloat(float value) {
    return flipIfNegative(Float.floatToIntBits(value));
  }

  public static float toFloat(long held) {
    return Float.intBitsToFloat(flipIfNegative((int) held));
  }

  private static int flipIfNegative(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  /** Returns the bytes for a wide decimal's unscaled value, which has at most 38 digits. */
  public static byte[] ofWideDecimal(BigInteger unscaled) {
    ByteSink out = new ByteSink(WIDE_DECIMAL_BYTES);
    out.writeLong(unscaled.shiftRight(Long.SIZE).longValueExact() ^ Long.MIN_VALUE);
    out.writeLong(unscaled.longValue());
    return out.toBytes();
  }

  public static BigInteger toWideDecimal(byte[] held) {
    if (held.length != WIDE_DECIMAL_BYTES) {
      throw ByteSource.damaged("a decimal has " + held.length + " bytes");
    }
    byte[] signed = held.clone();
    signed[0] ^= Byte.MIN_VALUE;
    return new BigInteger(signed);
  }

  /** Converts a held Long or byte array to the value that a condition compares. */
  public static Object toJava(Operand.Field field, Object held) {
    if (field.type() != ScalarType.ANY && isBytes(field) != (held instanceof byte[])) {
      throw ByteSource.damaged("a value is not of its column's type");
    }
    int scale = field.precision().scale();
    if (held instanceof byte[] bytes) {
      return field.type() == ScalarType.DECIMAL
          ? new BigDecimal(toWideDecimal(bytes), scale)
          : field.type().isText() ? new String(bytes, StandardCharsets.UTF_8) : bytes;
    }
    long bits = (Long) held;
    return switch (field.type()) {
      case BOOLEAN -> bits != 0;
      case FLOAT -> toFloat(bits);
      case DOUBLE -> toDouble(bits);
      case DECIMAL -> BigDecimal.valueOf(bits, scale);
      case LOCAL_DATE -> LocalDate.ofEpochDay(bits);
      case INSTANT -> instantOf(bits);
      case LOCAL_DATE_TIME -> LocalDateTime.ofInstant(instantOf(bits), ZoneOffset.UTC);
      default -> held;
    };
  }

  private static Instant instantOf(long micros) {
    return Instant.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND), Math.floorMod(micros, MICROS_PER_SECOND) * 1000);
  }

  /**
   * Returns the long with which a field would store a literal. Returns null if the field is not
   * stored as longs, or cannot represent the literal exactly.
   */
  public static @Nullable Long toLong(Operand.Field field, Object literal) {
    Object value = isBytes(field) ? null : field.type().convert(literal);
    if (value == null || !field.precision().holds(value)) {
      return null;
    }
    return switch (field.type()) {
      case BOOLEAN -> value.equals(true) ? 1L : 0L;
      case BYTE, SHORT, INT, LONG -> ((Number) value).longValue();
      case FLOAT -> ofFloat((Float) value);
      case DOUBLE -> ofDouble((Double) value);
      case DECIMAL -> ((BigDecimal) value).scaleByPowerOfTen(field.precision().scale()).longValue();
      case LOCAL_DATE -> ((LocalDate) value).toEpochDay();
      case INSTANT -> microsOf((Instant) value);
      case LOCAL_DATE_TIME -> microsOf(((LocalDateTime) value).toInstant(ZoneOffset.UTC));
      default -> null;
    };
  }

  private static long microsOf(Instant time) {
    return time.getEpochSecond() * MICROS_PER_SECOND + time.getNano() / 1000;
  }
}
