package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The Spark type of what is stored. It follows from the stored classes and not from today's values,
 * so that it also holds whatever an application or a statement stores there next.
 */
public final class InferredTypes {
  /** Spark's own choice for a BigDecimal. */
  static final int DECIMAL_SCALE = 18;

  private static final int DECIMAL_DIGITS = 38;

  private InferredTypes() {}

  /** Whether the node has seen more than one of objects, lists, maps and single values. */
  public static boolean isMixed(TypeNode node) {
    return Stream.of(node.isObject, node.containerCode != 0, node.isEnum || !node.kinds.isEmpty())
                .filter(is -> is)
                .count()
            > 1
        || (isMap(node) && node.items != null);
  }

  private static boolean isMap(TypeNode node) {
    return node.keys != null
        || Map.class.isAssignableFrom(
            Objects.requireNonNullElse(StoredClass.ofCode(node.containerCode), Object.class));
  }

  public static DataType of(TypeNode node) {
    return Objects.requireNonNullElse(of(node, false), new StructType());
  }

  /** Null for a JSON object that never has a field, which Spark's JSON reader leaves out too. */
  private static @Nullable DataType of(TypeNode node, boolean inJson) {
    if (node.unshowable != null) {
      // Reading such a column fails with the remedies. As a string it would show the object's
      // toString unasked.
      return DataTypes.BinaryType;
    }
    if (isMixed(node)) {
      return DataTypes.StringType;
    }
    boolean isJson = inJson || node.classNames.contains(PdxShape.JSON_CLASS);
    if (node.isObject) {
      return structOf(node, isJson);
    }
    if (isMap(node)) {
      return DataTypes.createMapType(
          orText(of(node.keys(), isJson)), orText(of(node.values(), isJson)));
    }
    if (node.containerCode != 0) {
      DataType item = of(node.items(), isJson);
      return item == null ? null : DataTypes.createArrayType(item);
    }
    return singleOf(node, isJson);
  }

  private static DataType orText(@Nullable DataType type) {
    return Objects.requireNonNullElse(type, DataTypes.StringType);
  }

  private static @Nullable DataType structOf(TypeNode node, boolean isJson) {
    List<StructField> fields = new ArrayList<>();
    for (String name : node.fieldNames()) {
      DataType type = of(node.field(name), isJson);
      if (type != null) {
        fields.add(DataTypes.createStructField(name, type, true));
      }
    }
    return !fields.isEmpty()
        ? DataTypes.createStructType(fields)
        : isJson ? null : DataTypes.StringType;
  }

  private static DataType singleOf(TypeNode node, boolean inJson) {
    Set<ScalarType> kinds = node.kinds;
    if (node.isEnum || kinds.isEmpty()) {
      return DataTypes.StringType;
    }
    if (kinds.stream().allMatch(ScalarType::isNumeric)) {
      return numberOf(node, inJson);
    }
    if (Set.of(ScalarType.LOCAL_DATE, ScalarType.SQL_DATE).containsAll(kinds)) {
      return DataTypes.DateType;
    }
    if (kinds.equals(Set.of(ScalarType.DURATION))) {
      return DataTypes.createDayTimeIntervalType();
    }
    return kinds.stream().allMatch(ScalarType::isInstant)
        ? DataTypes.TimestampType
        : kinds.size() == 1 ? SparkTypes.typeOf(kinds.iterator().next()) : DataTypes.StringType;
  }

  private static DataType numberOf(TypeNode node, boolean inJson) {
    ScalarType widest = Collections.max(node.kinds);
    if (widest.isIntegral()) {
      // JSON stores each number in the least width that holds it, which says nothing of the next.
      return inJson ? DataTypes.LongType : SparkTypes.typeOf(widest);
    }
    if (node.kinds.equals(Set.of(ScalarType.FLOAT))) {
      return DataTypes.FloatType;
    }
    if (node.kinds.contains(ScalarType.FLOAT)
        || node.kinds.contains(ScalarType.DOUBLE)
        || (inJson && node.integerDigits > DECIMAL_DIGITS)) {
      return DataTypes.DoubleType;
    }
    return DataTypes.createDecimalType(
        DECIMAL_DIGITS,
        widest == ScalarType.BIG_INTEGER
            ? 0
            : hasReducedScale(node) ? DECIMAL_DIGITS - node.integerDigits : DECIMAL_SCALE);
  }

  /**
   * Whether the scale gives way to a decimal of over 20 whole digits. It does if that rounds no
   * stored value.
   */
  static boolean hasReducedScale(TypeNode node) {
    return node.kinds.contains(ScalarType.DECIMAL)
        && node.integerDigits > DECIMAL_DIGITS - DECIMAL_SCALE
        && node.integerDigits + (long) node.scale <= DECIMAL_DIGITS;
  }
}
