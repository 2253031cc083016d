package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarSummary;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.Trait;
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
 * Chooses the Spark type for a {@link TypeNode}. The type follows from the stored classes and not
 * from how small today's values are, so it also holds whatever an application or a statement stores
 * next. For JSON documents, the choices are those of Spark's own JSON reader.
 */
public final class InferredTypes {
  /** The scale that Spark's own encoders give a BigDecimal. */
  public static final int DECIMAL_SCALE = 18;

  private static final int DECIMAL_DIGITS = 38;

  /** What a value is a part of. */
  private enum Owner {
    CLASS,
    DOCUMENT,
    /** A row that was saved from a DataFrame, whose values tell the types of their columns. */
    ROW;

    Owner within(TypeNode object) {
      if (this == DOCUMENT || object.classNames().contains(PdxShape.JSON_CLASS)) {
        return DOCUMENT;
      }
      return object.classNames().equals(Set.of(PdxShape.ROW_CLASS)) ? ROW : CLASS;
    }
  }

  private InferredTypes() {}

  /**
   * Returns whether a node's values are of more than one kind, where the kinds are objects, lists,
   * maps and scalars.
   */
  public static boolean isMixed(TypeNode node) {
    boolean hasScalars = node.has(Trait.ENUM) || !node.scalars().types().isEmpty();
    return Stream.of(node.isObject(), node.isContainer(), hasScalars).filter(is -> is).count() > 1
        || (isMap(node) && node.element(Element.ITEMS) != null);
  }

  private static boolean isMap(TypeNode node) {
    return node.element(Element.KEYS) != null
        || Map.class.isAssignableFrom(
            Objects.requireNonNullElse(StoredClass.ofCode(node.container().code()), Object.class));
  }

  public static DataType of(TypeNode node) {
    return Objects.requireNonNullElse(of(node, Owner.CLASS), new StructType());
  }

  /**
   * Returns the Spark type for a node. The result is null for a JSON object that has no field in
   * any document, because Spark's JSON reader leaves such an object out.
   */
  private static @Nullable DataType of(@Nullable TypeNode node, Owner owner) {
    if (node == null) {
      return DataTypes.StringType;
    }
    if (node.hints().unshowable() != null) {
      // No Spark type can show this class. As BINARY, the column fails when a value is read, with a
      // message that lists the remedies. As STRING, it would silently show the object's toString.
      return DataTypes.BinaryType;
    }
    if (isMixed(node)) {
      return DataTypes.StringType;
    }

    if (node.isObject()) {
      DataType variant = VariantMapping.inferredType(node);
      return variant != null ? variant : structOf(node, owner.within(node));
    }
    if (isMap(node)) {
      return DataTypes.createMapType(
          orText(of(node.element(Element.KEYS), owner)),
          orText(of(node.element(Element.VALUES), owner)));
    }
    if (node.isContainer()) {
      DataType item = of(node.element(Element.ITEMS), owner);
      return item == null ? null : DataTypes.createArrayType(item);
    }
    return scalarOf(node, owner);
  }

  private static DataType orText(@Nullable DataType type) {
    return Objects.requireNonNullElse(type, DataTypes.StringType);
  }

  /**
   * Returns the struct type for an object's fields. A class without fields gives STRING, because
   * its objects are shown as the class's name. A JSON object without fields gives null.
   */
  private static @Nullable DataType structOf(TypeNode node, Owner owner) {
    List<StructField> fields = new ArrayList<>();
    for (Map.Entry<String, TypeNode> field : node.orderedFields()) {
      DataType type = of(field.getValue(), owner);
      if (type != null) {
        fields.add(DataTypes.createStructField(field.getKey(), type, true));
      }
    }
    if (fields.isEmpty()) {
      return owner == Owner.DOCUMENT ? null : DataTypes.StringType;
    }
    return DataTypes.createStructType(fields);
  }

  private static DataType scalarOf(TypeNode node, Owner owner) {
    Set<ScalarType> types = node.scalars().types();
    if (node.has(Trait.ENUM) || types.isEmpty()) {
      return DataTypes.StringType;
    }
    if (types.stream().allMatch(ScalarType::isNumeric)) {
      return numberOf(node.scalars(), owner);
    }
    if (Set.of(ScalarType.LOCAL_DATE, ScalarType.SQL_DATE).containsAll(types)) {
      return DataTypes.DateType;
    }
    if (types.equals(Set.of(ScalarType.DURATION))) {
      return DataTypes.createDayTimeIntervalType();
    }
    if (owner == Owner.ROW && types.equals(Set.of(ScalarType.LOCAL_TIME))) {
      return TimeMapping.inferredType();
    }
    if (types.stream().allMatch(ScalarType::isInstant)) {
      return DataTypes.TimestampType;
    }
    return types.size() == 1
        ? ColumnMappings.typeOf(types.iterator().next())
        : DataTypes.StringType;
  }

  private static DataType numberOf(ScalarSummary numbers, Owner owner) {
    Set<ScalarType> types = numbers.types();
    ScalarType widest = Collections.max(types);
    if (widest.isIntegral()) {
      // Geode stores each JSON number in the smallest type that holds it, which says nothing about
      // the next document.
      return owner == Owner.DOCUMENT ? DataTypes.LongType : ColumnMappings.typeOf(widest);
    }
    if (types.equals(Set.of(ScalarType.FLOAT))) {
      return DataTypes.FloatType;
    }
    if (types.contains(ScalarType.FLOAT)
        || types.contains(ScalarType.DOUBLE)
        || (owner == Owner.DOCUMENT && numbers.integerDigits() > DECIMAL_DIGITS)) {
      return DataTypes.DoubleType;
    }
    if (widest == ScalarType.BIG_INTEGER) {
      return DataTypes.createDecimalType(DECIMAL_DIGITS, 0);
    }
    return DataTypes.createDecimalType(
        DECIMAL_DIGITS,
        hasReducedScale(numbers) ? DECIMAL_DIGITS - numbers.integerDigits() : DECIMAL_SCALE);
  }

  /**
   * Returns whether a decimal column gets fewer than the usual 18 decimal places, to make room for
   * values with over 20 digits before the point. The scale is reduced only if no stored value would
   * be rounded.
   */
  public static boolean hasReducedScale(ScalarSummary numbers) {
    return numbers.types().contains(ScalarType.DECIMAL)
        && numbers.integerDigits() > DECIMAL_DIGITS - DECIMAL_SCALE
        && numbers.integerDigits() + (long) numbers.scale() <= DECIMAL_DIGITS;
  }
}
