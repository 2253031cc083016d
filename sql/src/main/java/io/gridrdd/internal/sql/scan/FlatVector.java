package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.stored.BigEndian;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxRecord;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A column vector of scalars. Values of a fixed width are held as the bits of a long. */
final class FlatVector extends ScalarVector {
  private static final int ASCII_HEADER_BYTES = 3;

  private final ScalarType scalarType;
  private final boolean[] nulls;
  private final long[] bits;
  private final @Nullable Object[] objects;

  FlatVector(Column column, int capacity) {
    super(column.type());
    scalarType = column.scalarType();
    nulls = new boolean[capacity];
    boolean holdsObjects =
        scalarType == ScalarType.TEXT
            || scalarType == ScalarType.BYTES
            || scalarType == ScalarType.DECIMAL;
    bits = new long[holdsObjects ? 0 : capacity];
    objects = new Object[holdsObjects ? capacity : 0];
  }

  /** Copies a PDX field's bytes into a row. Returns false if they need converting instead. */
  boolean copy(int row, PdxRecord record, int field) {
    byte[] bytes = record.array();
    int at = record.startOf(field);
    int code = record.shape().fieldType(field).impliedCode();
    if (code == 0) {
      code = bytes[at++];
    }
    if ((code == DsCode.LONG && scalarType == ScalarType.LONG)
        || (code == DsCode.DOUBLE && scalarType == ScalarType.DOUBLE)) {
      bits[row] = BigEndian.longAt(bytes, at);
    } else if (code == DsCode.INTEGER
        && (scalarType == ScalarType.INT || scalarType == ScalarType.LONG)) {
      bits[row] = BigEndian.intAt(bytes, at);
    } else if (code == DsCode.ASCII_STRING && scalarType == ScalarType.TEXT) {
      int length = BigEndian.shortAt(bytes, at) & 0xFFFF;
      // UTF8String reads memory without bounds checks, so the range is checked here.
      objects[row] =
          UTF8String.fromBytes(
              bytes,
              Objects.checkFromIndexSize(at + ASCII_HEADER_BYTES - 1, length, bytes.length),
              length);
    } else {
      return false;
    }
    nulls[row] = false;
    return true;
  }

  /** Sets a row to one of Spark's internal values. */
  void set(int row, @Nullable Object value) {
    nulls[row] = value == null;
    if (objects.length > 0) {
      objects[row] = value;
    } else if (value instanceof Double number) {
      bits[row] = Double.doubleToRawLongBits(number);
    } else if (value instanceof Float number) {
      bits[row] = Float.floatToRawIntBits(number);
    } else {
      bits[row] =
          value instanceof Number number ? number.longValue() : Boolean.TRUE.equals(value) ? 1 : 0;
    }
  }

  @Override
  public boolean hasNull() {
    return true;
  }

  @Override
  public int numNulls() {
    return (int) IntStream.range(0, nulls.length).filter(this::isNullAt).count();
  }

  @Override
  public boolean isNullAt(int row) {
    return nulls[row];
  }

  @Override
  public boolean getBoolean(int row) {
    return bits[row] != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) bits[row];
  }

  @Override
  public short getShort(int row) {
    return (short) bits[row];
  }

  @Override
  public int getInt(int row) {
    return (int) bits[row];
  }

  @Override
  public long getLong(int row) {
    return bits[row];
  }

  @Override
  public float getFloat(int row) {
    return Float.intBitsToFloat(getInt(row));
  }

  @Override
  public double getDouble(int row) {
    return Double.longBitsToDouble(bits[row]);
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    return (Decimal) objects[row];
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    return (UTF8String) objects[row];
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return (byte[]) objects[row];
  }
}
