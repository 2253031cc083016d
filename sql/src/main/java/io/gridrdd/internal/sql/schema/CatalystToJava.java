package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Converts Spark's internal values to plain Java values, such as microseconds to an Instant. A
 * struct becomes a {@link StoredMap} of its fields.
 */
public final class CatalystToJava {
  private CatalystToJava() {}

  public static @Nullable Object at(InternalRow row, int ordinal, DataType type) {
    return row.isNullAt(ordinal) ? null : of(row.get(ordinal, type), type);
  }

  public static @Nullable Object of(@Nullable Object value, DataType declared) {
    DataType type = SparkTypes.sqlTypeOf(declared);
    if (value instanceof UTF8String text) {
      return text(text);
    }
    if (value instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal().setScale(((DecimalType) type).scale());
    }
    if (value instanceof Integer number) {
      return type instanceof YearMonthIntervalType
          ? Period.ofMonths(number).normalized()
          : type.equals(DataTypes.DateType) ? LocalDate.ofEpochDay(number) : number;
    }
    if (value instanceof Long micros && !type.equals(DataTypes.LongType)) {
      Duration length =
          Duration.ofSeconds(
              Math.floorDiv(micros, StoredToCatalyst.MICROS_PER_SECOND),
              Math.floorMod(micros, StoredToCatalyst.MICROS_PER_SECOND) * 1000);
      return type instanceof DayTimeIntervalType
          ? length
          : type.equals(DataTypes.TimestampType)
              ? Instant.EPOCH.plus(length)
              : LocalDateTime.ofInstant(Instant.EPOCH.plus(length), ZoneOffset.UTC);
    }
    if (value instanceof InternalRow row && type instanceof StructType struct) {
      StoredMap fields =
          new StoredMap(
              DsCode.PDX, null, new ArrayList<>(List.of(struct.fieldNames())), new ArrayList<>());
      IntStream.range(0, struct.size())
          .forEach(i -> fields.values().add(at(row, i, struct.fields()[i].dataType())));
      return fields;
    }
    if (value instanceof MapData map && type instanceof MapType mapType) {
      return new StoredMap(
          DsCode.HASH_MAP,
          null,
          items(map.keyArray(), mapType.keyType()),
          items(map.valueArray(), mapType.valueType()));
    }
    return value instanceof ArrayData array && type instanceof ArrayType arrayType
        ? new StoredCollection(DsCode.ARRAY_LIST, null, items(array, arrayType.elementType()))
        : value;
  }

  private static String text(UTF8String bytes) {
    String text = bytes.toString();
    if (text.indexOf('\uFFFD') >= 0 && !UTF8String.fromString(text).equals(bytes)) {
      throw invalidText(text);
    }
    return text;
  }

  public static GridDataException invalidText(String text) {
    return new GridDataException(
        "A string is not valid UTF-8: " + text + ". Cast its column to BINARY.");
  }

  private static List<@Nullable Object> items(ArrayData array, DataType type) {
    List<@Nullable Object> items = new ArrayList<>(array.numElements());
    for (int i = 0; i < array.numElements(); i++) {
      items.add(array.isNullAt(i) ? null : of(array.get(i, type), type));
    }
    return items;
  }

  /** Whether two converted values are equal, comparing byte arrays by their content. */
  static boolean areSame(@Nullable Object left, @Nullable Object right) {
    if (left instanceof StoredMap a && right instanceof StoredMap b) {
      return areSame(a.keys(), b.keys()) && areSame(a.values(), b.values());
    }
    if (left instanceof StoredCollection a && right instanceof StoredCollection b) {
      return areSame(a.items(), b.items());
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> areSame(a.get(i), b.get(i)));
    }
    return Objects.deepEquals(left, right);
  }
}
