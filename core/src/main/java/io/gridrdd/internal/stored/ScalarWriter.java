package io.gridrdd.internal.stored;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the values that need no PDX type: strings, numbers, times and arrays of primitives. */
public final class ScalarWriter {
  private ScalarWriter() {}

  public static byte[] toBytes(@Nullable Object value) {
    ByteSink out = new ByteSink(16);
    write(value, out);
    return out.toBytes();
  }

  public static void write(@Nullable Object value, ByteSink out) {
    if (!tryWrite(value, out)) {
      throw new IllegalArgumentException("Not a plain value: " + value);
    }
  }

  /**
   * Writes a value with its code. If it is not of a type that this class writes, writes nothing and
   * returns false.
   */
  public static boolean tryWrite(@Nullable Object value, ByteSink out) {
    if (value == null) {
      out.writeByte(DsCode.NULL);
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Number number) {
      return tryWriteNumber(number, out);
    } else if (value instanceof Boolean flag) {
      writeCode(DsCode.BOOLEAN, out).writeBoolean(flag);
    } else if (value instanceof Character character) {
      writeCode(DsCode.CHARACTER, out).writeShort(character);
    } else if (value instanceof UUID id) {
      writeCode(DsCode.UUID, out).writeLong(id.getMostSignificantBits());
      out.writeLong(id.getLeastSignificantBits());
    } else if (value instanceof Date date && fitsDateForm(date)) {
      writeCode(DsCode.DATE, out).writeLong(millis(date));
    } else if (value instanceof Timestamp time && time.getNanos() % 1_000_000 == 0) {
      // Geode's own form holds only milliseconds; finer ones are Java-serialized.
      writeCode(DsCode.TIMESTAMP, out).writeLong(millis(time));
    } else if (value.getClass().isArray()) {
      PdxFieldType fieldType = PdxFieldType.of(value.getClass());
      if (fieldType == PdxFieldType.OBJECT_ARRAY) {
        return false;
      }
      PrimitiveArrayCodec.write(fieldType, value, writeCode(fieldType.impliedCode(), out));
    } else {
      return SerializedTimeCodec.tryWrite(value, out);
    }
    return true;
  }

  /**
   * Returns whether Geode's eight-byte form can hold this date. That form loses a subclass, and
   * uses -1 for null.
   */
  @SuppressWarnings("JavaUtilDate")
  public static boolean fitsDateForm(Date date) {
    return date.getClass() == Date.class && millis(date) != -1;
  }

  @SuppressWarnings("JavaUtilDate")
  public static long millis(Date date) {
    return date.getTime();
  }

  private static boolean tryWriteNumber(Number number, ByteSink out) {
    if (number instanceof Long) {
      writeCode(DsCode.LONG, out).writeLong(number.longValue());
    } else if (number instanceof Integer) {
      writeCode(DsCode.INTEGER, out).writeInt(number.intValue());
    } else if (number instanceof Double) {
      writeCode(DsCode.DOUBLE, out).writeDouble(number.doubleValue());
    } else if (number instanceof BigDecimal) {
      writeCode(DsCode.BIG_DECIMAL, out).writeString(number.toString());
    } else if (number instanceof Float) {
      writeCode(DsCode.FLOAT, out).writeFloat(number.floatValue());
    } else if (number instanceof Short) {
      writeCode(DsCode.SHORT, out).writeShort(number.intValue());
    } else if (number instanceof Byte) {
      writeCode(DsCode.BYTE, out).writeByte(number.intValue());
    } else if (number instanceof BigInteger big) {
      writeCode(DsCode.BIG_INTEGER, out).writeSized(big.toByteArray());
    } else {
      return false;
    }
    return true;
  }

  private static ByteSink writeCode(int code, ByteSink out) {
    out.writeByte(code);
    return out;
  }
}
