package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.ValueKind;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.VarcharType;
import org.apache.spark.sql.types.YearMonthIntervalType;

/** The Spark type of what is stored, and the stored kind of a Spark type. */
public final class SparkTypes {
  private static final int COMPACT_DECIMAL_DIGITS = 18;
  private static final int MOST_DECIMAL_DIGITS = 38;
  private static final int DIGITS_OF_A_LONG = 19;

  private static final Map<DataType, ValueKind> KINDS =
      Map.ofEntries(
          Map.entry(DataTypes.BooleanType, ValueKind.BOOLEAN),
          Map.entry(DataTypes.ByteType, ValueKind.BYTE),
          Map.entry(DataTypes.ShortType, ValueKind.SHORT),
          Map.entry(DataTypes.IntegerType, ValueKind.INT),
          Map.entry(DataTypes.LongType, ValueKind.LONG),
          Map.entry(DataTypes.FloatType, ValueKind.FLOAT),
          Map.entry(DataTypes.DoubleType, ValueKind.DOUBLE),
          Map.entry(DataTypes.StringType, ValueKind.TEXT),
          Map.entry(DataTypes.BinaryType, ValueKind.BYTES),
          Map.entry(DataTypes.DateType, ValueKind.LOCAL_DATE),
          Map.entry(DataTypes.TimestampType, ValueKind.INSTANT),
          Map.entry(DataTypes.TimestampNTZType, ValueKind.LOCAL_DATE_TIME));

  private SparkTypes() {}

  /** The kind whose values compare as Spark compares this type's; ANY if there is none. */
  public static ValueKind kindOf(DataType type) {
    return type instanceof DecimalType
        ? ValueKind.DECIMAL
        : KINDS.getOrDefault(
            type instanceof VarcharType && !isCollated(type) ? DataTypes.StringType : type,
            ValueKind.ANY);
  }

  static Precision precisionOf(DataType type) {
    if (type instanceof DecimalType decimal) {
      return new Precision(decimal.precision(), decimal.scale());
    }
    return kindOf(type) == ValueKind.INSTANT || kindOf(type) == ValueKind.LOCAL_DATE_TIME
        ? Precision.MICROSECONDS
        : Precision.UNLIMITED;
  }

  /** Text of any length or collation. */
  static boolean isText(DataType type) {
    return type instanceof StringType || type instanceof CharType || type instanceof VarcharType;
  }

  /** Spark 3.5 has no other way to ask. */
  static boolean isCollated(DataType type) {
    return isText(type) && type.sql().matches("(?i).* COLLATE (?!UTF8_BINARY$).*");
  }

  /** The type that a user-defined one is stored as. */
  static DataType plain(DataType type) {
    return type instanceof UserDefinedType<?> own ? own.sqlType() : type;
  }

  /** Refuses, before any row, a type that has no stored form. */
  public static void checkStorable(DataType declared, String column) {
    DataType type = plain(declared);
    if (type instanceof StructType struct) {
      Stream.of(struct.fields())
          .forEach(
              field ->
                  checkStorable(
                      field.dataType(),
                      column.isEmpty() ? field.name() : column + "." + field.name()));
      if (Set.copyOf(List.of(struct.fieldNames())).size() < struct.size()) {
        throw new GridException(
            "Two columns have one name in " + struct.catalogString() + ". Rename one.");
      }
    } else if (type instanceof ArrayType array) {
      checkStorable(array.elementType(), column);
    } else if (type instanceof MapType map) {
      Stream.of(map.keyType(), map.valueType()).forEach(part -> checkStorable(part, column));
    } else if (kindOf(type) == ValueKind.ANY
        && !isText(type)
        && !(type instanceof NullType
            || type instanceof DayTimeIntervalType
            || type instanceof YearMonthIntervalType)) {
      throw new GridException(
          "Column "
              + column
              + " is of type "
              + type.sql()
              + ", which has no stored form. Cast it, for example to a string.");
    }
  }

  /**
   * The narrowest type that holds all that a node has seen. Where single values differ, it is a
   * string.
   */
  public static DataType typeOf(TypeNode node, String place) {
    return typeOf(node, place, false);
  }

  private static DataType typeOf(TypeNode node, String place, boolean inJson) {
    boolean isMap =
        node.keys != null
            || Map.class.isAssignableFrom(
                Objects.requireNonNullElse(StoredClass.ofCode(node.containerCode), Object.class));
    if (Stream.of(node.isObject, node.containerCode != 0, node.isEnum || !node.kinds.isEmpty())
                .filter(is -> is)
                .count()
            > 1
        || (isMap && node.items != null)) {
      throw new GridDataException(
          "No one column type fits "
              + place
              + ": it holds a mix of objects, collections and single values. Give value.class, or a"
              + " schema without it.");
    }
    boolean isJson = inJson || node.classNames.contains(PdxShape.JSON_CLASS);
    if (node.isObject) {
      return new StructType(
          node.fieldNames().stream()
              .map(
                  name ->
                      DataTypes.createStructField(
                          name, typeOf(node.field(name), place + "." + name, isJson), true))
              .toArray(StructField[]::new));
    }
    if (isMap) {
      return DataTypes.createMapType(
          typeOf(node.keys(), place, isJson), typeOf(node.values(), place, isJson));
    }
    return node.containerCode != 0
        ? DataTypes.createArrayType(typeOf(node.items(), place, isJson))
        : singleTypeOf(node, isJson);
  }

  private static DataType singleTypeOf(TypeNode node, boolean inJson) {
    Set<ValueKind> kinds = node.kinds;
    if (node.isEnum || kinds.isEmpty()) {
      return DataTypes.StringType;
    }
    if (kinds.stream().allMatch(ValueKind::isNumeric)) {
      return numberTypeOf(node, inJson);
    }
    if (Set.of(ValueKind.LOCAL_DATE, ValueKind.SQL_DATE).containsAll(kinds)) {
      return DataTypes.DateType;
    }
    if (node.isTooFine) {
      return DataTypes.StringType;
    }
    if (kinds.equals(Set.of(ValueKind.DURATION))) {
      return DataTypes.createDayTimeIntervalType();
    }
    return kinds.stream().allMatch(ValueKind::isInstant)
        ? DataTypes.TimestampType
        : kinds.size() == 1 ? typeOf(kinds.iterator().next()) : DataTypes.StringType;
  }

  private static DataType typeOf(ValueKind kind) {
    return KINDS.entrySet().stream()
        .filter(entry -> entry.getValue() == kind)
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(DataTypes.StringType);
  }

  private static DataType numberTypeOf(TypeNode node, boolean inJson) {
    ValueKind widest = Collections.max(node.kinds);
    boolean hasFloating =
        node.kinds.contains(ValueKind.FLOAT) || node.kinds.contains(ValueKind.DOUBLE);
    if (widest.isIntegral()) {
      // JSON stores each number in the least width that holds it, which says nothing of the next.
      return inJson ? DataTypes.LongType : typeOf(widest);
    }
    if (widest == ValueKind.FLOAT || widest == ValueKind.DOUBLE) {
      return node.isTooFine
          ? DataTypes.StringType
          : node.kinds.equals(Set.of(ValueKind.FLOAT)) ? DataTypes.FloatType : DataTypes.DoubleType;
    }
    int digits =
        Math.max(
                node.integerDigits,
                node.kinds.stream().anyMatch(ValueKind::isIntegral) ? DIGITS_OF_A_LONG : 0)
            + node.scale;
    return hasFloating || digits > MOST_DECIMAL_DIGITS
        ? DataTypes.StringType
        : DataTypes.createDecimalType(
            digits <= COMPACT_DECIMAL_DIGITS ? COMPACT_DECIMAL_DIGITS : MOST_DECIMAL_DIGITS,
            node.scale);
  }
}
