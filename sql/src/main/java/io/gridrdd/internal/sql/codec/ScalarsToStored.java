package io.gridrdd.internal.sql.codec;

import com.google.common.primitives.Primitives;
import io.gridrdd.internal.condition.LegacyTimes;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.jspecify.annotations.Nullable;

/**
 * Converts a column's scalar to the Java class that a region stores for it, such as a string to a
 * UUID or an enum constant. A value that the class cannot hold exactly is an error.
 */
final class ScalarsToStored {
  private ScalarsToStored() {}

  /** Converts a value to one of the types that a template has. */
  static Object toTemplate(Object columnValue, TypeNode template, String fieldPath) {
    Object value =
        columnValue instanceof BigDecimal decimal ? withoutPadding(decimal) : columnValue;
    Set<ScalarType> types = template.scalars().types();
    boolean isEnum = template.has(Trait.ENUM);
    if (value instanceof PdxFields fields
        ? template.classNames().contains(fields.shape().className())
        : types.contains(ScalarType.of(value.getClass()))) {
      return value;
    }
    if (isEnum && template.classNames().size() == 1) {
      return enumConstant(template.classNames().iterator().next(), value.toString());
    }
    if (types.isEmpty() && !isEnum && (template.isObject() || template.isContainer())) {
      return objectWithoutFields(value, template, fieldPath);
    }
    return types.isEmpty() ? value : toType(Collections.max(types), value, fieldPath);
  }

  /** Converts a value to a type. A null is an error, as callers pass one only for a primitive. */
  static Object toType(ScalarType type, @Nullable Object value, String fieldPath) {
    if (value instanceof LocalDate day && type == ScalarType.SQL_DATE) {
      return sqlDate(day, fieldPath);
    }
    if (value instanceof Instant at
        && type == ScalarType.TIMESTAMP
        && LegacyTimes.isInOldCalendar(at)) {
      return oldTimestamp(at, fieldPath);
    }
    if (value instanceof Instant at && type == ScalarType.OFFSET_DATE_TIME) {
      return at.atOffset(ZoneOffset.UTC);
    }
    if (value instanceof Instant at && type == ScalarType.ZONED_DATE_TIME) {
      return at.atZone(ZoneOffset.UTC);
    }
    if (value == null) {
      throw CodecErrors.nullInPrimitive(fieldPath, Primitives.unwrap(type.javaType()).getName());
    }
    Object stored = type == ScalarType.ANY ? null : type.convert(value);
    if (stored == null) {
      throw CodecErrors.cannotStore(value, fieldPath, type.javaType().getName());
    }
    return stored;
  }

  /** Removes the zeros with which an inferred column pads every decimal to 18 places. */
  static BigDecimal withoutPadding(BigDecimal decimal) {
    return decimal.scale() == InferredTypes.DECIMAL_SCALE
        ? decimal.setScale(Math.max(0, decimal.stripTrailingZeros().scale()))
        : decimal;
  }

  /**
   * Converts a day to a java.sql.Date at midnight in this JVM's time zone. An application
   * interprets a java.sql.Date in its own zone, and this JVM's zone is the best guess at the
   * application's.
   */
  private static java.sql.Date sqlDate(LocalDate day, String fieldPath) {
    java.sql.Date local = java.sql.Date.valueOf(day);
    if (!day.equals(ScalarType.LOCAL_DATE.convert(local))) {
      throw CodecErrors.cannotStore(day, fieldPath, "java.sql.Date, whose calendar lacks that day");
    }
    return local;
  }

  /** Converts a time as Spark does, so that the Timestamp shows the same date and time of day. */
  private static Timestamp oldTimestamp(Instant at, String fieldPath) {
    long micros = DateTimeUtils.instantToMicros(at);
    Timestamp time = DateTimeUtils.toJavaTimestamp(micros);
    if (DateTimeUtils.fromJavaTimestamp(time) != micros) {
      throw CodecErrors.cannotStore(
          at, fieldPath, "java.sql.Timestamp, whose calendar lacks that time");
    }
    return time;
  }

  /**
   * Returns the enum constant with the given name. If the job lacks the enum, or has an older
   * version without that constant, the result has no ordinal yet, and is looked up later in the
   * grid's PDX registry.
   */
  private static Object enumConstant(String className, String name) {
    Class<?> type = UserClasses.find(className, ScalarsToStored.class);
    if (type != null && type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(name)) {
          return constant;
        }
      }
    }
    return new EnumConstant(className, name, -1);
  }

  /**
   * Builds an object without fields from the simple name of its class, which is how a table shows
   * such an object.
   */
  private static PdxFields objectWithoutFields(Object name, TypeNode template, String fieldPath) {
    List<String> matching =
        template.classNames().stream()
            .filter(className -> StoredTrees.simpleName(className).equals(name))
            .toList();
    if (matching.size() != 1 || !template.fields().isEmpty() || template.has(Trait.CUSTOM_FORM)) {
      throw CodecErrors.cannotStore(
          name, fieldPath, template.isObject() ? "an object" : "a collection");
    }
    return new PdxFields(
        new PdxShape(matching.get(0), template.has(Trait.DOMAIN_CLASS), List.of()), List.of());
  }
}
