package io.gridrdd.internal.sql.schema;

import com.google.common.base.Utf8;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * How a column table represents the values of a Spark type: each value is either a long or a byte
 * string. DECIMAL is for decimals whose unscaled value fits a long, and WIDE_DECIMAL for all
 * others.
 */
public enum VectorType {
  BOOLEAN,
  BYTE,
  SHORT,
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  DECIMAL,
  WIDE_DECIMAL,
  TEXT,
  BINARY,
  /** A value with parts, as its {@link ColumnMapping} writes it. */
  NESTED,
  /** The type VOID, whose only value is null. */
  NOTHING;

  public static VectorType of(DataType type) {
    return ColumnMapping.of(type).vectorType();
  }

  public boolean isBytes() {
    return this == WIDE_DECIMAL || this == TEXT || this == BINARY || this == NESTED;
  }

  /**
   * Returns whether two types are the same, ignoring nullability, the letter case of field names,
   * and the differences between STRING, CHAR and VARCHAR.
   */
  public static boolean areStoredAlike(DataType declaredLeft, DataType declaredRight) {
    DataType left = SparkTypes.sqlTypeOf(declaredLeft);
    DataType right = SparkTypes.sqlTypeOf(declaredRight);
    if (left instanceof ArrayType a && right instanceof ArrayType b) {
      return areStoredAlike(a.elementType(), b.elementType());
    }
    if (left instanceof MapType a && right instanceof MapType b) {
      return areStoredAlike(a.keyType(), b.keyType())
          && areStoredAlike(a.valueType(), b.valueType());
    }
    if (left instanceof StructType a && right instanceof StructType b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size())
              .allMatch(
                  i ->
                      a.fields()[i].name().equalsIgnoreCase(b.fields()[i].name())
                          && areStoredAlike(a.fields()[i].dataType(), b.fields()[i].dataType()));
    }
    return left.equals(right) || (SparkTypes.isText(left) && SparkTypes.isText(right));
  }

  /**
   * Returns the long that represents a value in a row. The value must not be null, and this type
   * must not be held as bytes.
   */
  public long longAt(SpecializedGetters row, int ordinal, DataType type) {
    return switch (this) {
      case BOOLEAN -> row.getBoolean(ordinal) ? 1 : 0;
      case BYTE -> row.getByte(ordinal);
      case SHORT -> row.getShort(ordinal);
      case INT -> row.getInt(ordinal);
      case FLOAT -> ScalarBits.ofFloat(row.getFloat(ordinal));
      case DOUBLE -> ScalarBits.ofDouble(row.getDouble(ordinal));
      case DECIMAL -> {
        DecimalType decimal = (DecimalType) type;
        Decimal value = row.getDecimal(ordinal, decimal.precision(), decimal.scale());
        yield value.scale() == decimal.scale()
            ? value.toUnscaledLong()
            : unscaled(value, decimal).longValueExact();
      }
      default -> row.getLong(ordinal);
    };
  }

  private static BigInteger unscaled(Decimal value, DecimalType type) {
    return value.toJavaBigDecimal().setScale(type.scale()).unscaledValue();
  }

  /**
   * Returns the bytes that represent a value in a row. The value must not be null, and this type
   * must be held as bytes.
   */
  public byte[] bytesAt(SpecializedGetters row, int ordinal, ColumnMapping mapping) {
    DataType type = mapping.type();
    return switch (this) {
      case TEXT -> validText(row.getUTF8String(ordinal));
      case BINARY -> row.getBinary(ordinal);
      case WIDE_DECIMAL -> {
        DecimalType decimal = (DecimalType) type;
        yield ScalarBits.ofWideDecimal(
            unscaled(row.getDecimal(ordinal, decimal.precision(), decimal.scale()), decimal));
      }
      default -> {
        ByteSink out = new ByteSink();
        mapping.writeParts(row.get(ordinal, type), out);
        yield out.toBytes();
      }
    };
  }

  /**
   * Returns the bytes of a string, and refuses invalid UTF-8. Servers compare text as Java strings,
   * which cannot represent such bytes.
   */
  private static byte[] validText(UTF8String text) {
    byte[] bytes = text.getBytes();
    if (!Utf8.isWellFormed(bytes)) {
      throw SchemaErrors.invalidText(text.toString());
    }
    return bytes;
  }

  /** Reverses {@link #longAt}. */
  public Object toCatalyst(long held, DataType type) {
    return switch (this) {
      case BOOLEAN -> held != 0;
      case BYTE -> (byte) held;
      case SHORT -> (short) held;
      case INT -> (int) held;
      case FLOAT -> ScalarBits.toFloat(held);
      case DOUBLE -> ScalarBits.toDouble(held);
      case DECIMAL, WIDE_DECIMAL ->
          Decimal.apply(held, ((DecimalType) type).precision(), ((DecimalType) type).scale());
      default -> held;
    };
  }

  /** Reverses {@link #bytesAt}. The result may share the given array instead of copying it. */
  public Object toCatalyst(byte[] bytes, int from, int to, ColumnMapping mapping) {
    return switch (this) {
      case TEXT -> UTF8String.fromBytes(bytes, from, to - from);
      case BINARY -> Arrays.copyOfRange(bytes, from, to);
      case WIDE_DECIMAL -> {
        DecimalType decimal = (DecimalType) mapping.type();
        BigInteger unscaled = ScalarBits.toWideDecimal(Arrays.copyOfRange(bytes, from, to));
        yield Decimal.apply(
            new BigDecimal(unscaled, decimal.scale()), decimal.precision(), decimal.scale());
      }
      default -> mapping.readParts(new ByteSource(bytes, from, to));
    };
  }
}
