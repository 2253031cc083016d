package io.gridrdd.internal.condition;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types of scalar that a field can hold. Both the mapping to objects and the evaluation of
 * conditions convert stored values here, so a condition sees what the mapped object would hold.
 */
public enum ScalarType {
  BOOLEAN(Boolean.class),
  CHAR(Character.class),
  BYTE(Byte.class),
  SHORT(Short.class),
  INT(Integer.class),
  LONG(Long.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  BIG_INTEGER(BigInteger.class),
  DECIMAL(BigDecimal.class),
  STRING(String.class),
  /** A SQL string column. Unlike STRING, it accepts any scalar and shows it as text. */
  TEXT(String.class),
  BYTES(byte[].class),
  UUID(java.util.UUID.class),
  DATE(Date.class),
  SQL_DATE(java.sql.Date.class),
  SQL_TIME(java.sql.Time.class),
  TIMESTAMP(Timestamp.class),
  INSTANT(Instant.class),
  OFFSET_DATE_TIME(OffsetDateTime.class),
  ZONED_DATE_TIME(ZonedDateTime.class),
  LOCAL_DATE(LocalDate.class),
  LOCAL_TIME(LocalTime.class),
  LOCAL_DATE_TIME(LocalDateTime.class),
  OFFSET_TIME(OffsetTime.class),
  DURATION(Duration.class),
  YEAR(Year.class),
  YEAR_MONTH(YearMonth.class),
  MONTH_DAY(MonthDay.class),
  /** Any stored value, without conversion. */
  ANY(Object.class);

  private final Class<?> javaType;

  ScalarType(Class<?> javaType) {
    this.javaType = javaType;
  }

  /** Returns the scalar type of a class or a primitive type, or ANY if it is not a scalar. */
  public static ScalarType of(Class<?> type) {
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    for (ScalarType candidate : values()) {
      if (candidate.javaType == boxed) {
        return candidate;
      }
    }
    return ANY;
  }

  /** Returns the scalar type of a class that is known by its name, or ANY if it is not a scalar. */
  public static ScalarType named(String className) {
    return Stream.of(values())
        .filter(type -> type.javaType.getName().equals(className))
        .findFirst()
        .orElse(ANY);
  }

  public Class<?> javaType() {
    return javaType;
  }

  public boolean isText() {
    return this == STRING || this == TEXT;
  }

  public boolean isIntegral() {
    return this == BYTE || this == SHORT || this == INT || this == LONG;
  }

  public boolean isNumeric() {
    return Number.class.isAssignableFrom(javaType);
  }

  /** Returns whether values of this type are points in time, independent of any time zone. */
  public boolean isInstant() {
    return Date.class.isAssignableFrom(javaType)
        || this == INSTANT
        || this == OFFSET_DATE_TIME
        || this == ZONED_DATE_TIME;
  }

  /** Returns the default value of a primitive field of this type. */
  public Object zero() {
    return this == BOOLEAN
        ? (Object) false
        : this == CHAR ? (Object) '\0' : requireNonNull(convert(0));
  }

  /**
   * Converts a stored value to this type. Returns null if the value is of an unrelated type, or if
   * the conversion would lose information.
   */
  public @Nullable Object convert(Object stored) {
    if (javaType.isInstance(stored)) {
      return stored;
    }
    if (this == TEXT) {
      boolean isSingle =
          !(stored instanceof PdxRecord
              || stored instanceof StoredCollection
              || stored instanceof StoredObject
              || stored instanceof StoredMap
              || stored.getClass().isArray());
      return isSingle ? text(stored) : null;
    }
    if (stored instanceof java.sql.Date date && this == LOCAL_DATE) {
      return LegacyTimes.dayOf(date);
    }
    if (ExactNumbers.isNumber(stored)) {
      return convertNumber((Number) stored);
    }
    if (stored instanceof String text) {
      try {
        return parse(text);
      } catch (DateTimeException | IllegalArgumentException notThisKind) {
        return null;
      }
    }
    if (this == STRING) {
      return ValueComparison.canonical(stored) instanceof String text ? text : null;
    }
    return ValueComparison.canonical(stored) instanceof Instant instant
        ? convertInstant(instant)
        : null;
  }

  /** Returns a value as text, which is the same whatever the JVM's time zone. */
  public static String text(Object value) {
    return value instanceof Date
        ? ValueComparison.canonical(value).toString()
        : value instanceof BigDecimal decimal && Math.abs(decimal.scale()) <= Limits.NUMBER_DIGITS
            ? decimal.toPlainString()
            : value.toString();
  }

  private @Nullable Object convertNumber(Number number) {
    if (isIntegral()) {
      Long whole = ExactNumbers.toLong(number);
      if (whole == null) {
        return null;
      }
      Number narrow =
          switch (this) {
            case BYTE -> (Number) whole.byteValue();
            case SHORT -> (Number) whole.shortValue();
            case INT -> (Number) whole.intValue();
            default -> whole;
          };
      return narrow.longValue() == whole ? narrow : null;
    }
    return switch (this) {
      case FLOAT -> ExactNumbers.toFloat(number);
      case DOUBLE -> ExactNumbers.toDouble(number);
      case BIG_INTEGER -> ExactNumbers.toBigInteger(number);
      case DECIMAL -> ExactNumbers.toDecimal(number);
      default -> null;
    };
  }

  private @Nullable Object convertInstant(Instant instant) {
    return switch (this) {
      case INSTANT -> instant;
      case TIMESTAMP -> {
        Timestamp timestamp = Timestamp.from(instant);
        yield timestamp.toInstant().equals(instant) ? timestamp : null;
      }
      case DATE -> Date.from(instant).toInstant().equals(instant) ? Date.from(instant) : null;
      default -> null;
    };
  }

  /** Parses the text form of a type that JSON lacks, such as an ISO date in a JSON document. */
  private @Nullable Object parse(String text) {
    return switch (this) {
      case CHAR -> text.length() == 1 ? Character.valueOf(text.charAt(0)) : null;
      case UUID -> text.length() == 36 ? java.util.UUID.fromString(text) : null;
      case DATE, TIMESTAMP, INSTANT -> convertInstant(Instant.parse(text));
      case OFFSET_DATE_TIME -> OffsetDateTime.parse(text);
      case ZONED_DATE_TIME -> ZonedDateTime.parse(text);
      case LOCAL_DATE -> LocalDate.parse(text);
      case LOCAL_TIME -> LocalTime.parse(text);
      case LOCAL_DATE_TIME -> LocalDateTime.parse(text);
      case OFFSET_TIME -> OffsetTime.parse(text);
      case DURATION -> Duration.parse(text);
      case YEAR -> Year.parse(text);
      case YEAR_MONTH -> YearMonth.parse(text);
      case MONTH_DAY -> MonthDay.parse(text);
      default -> null;
    };
  }
}
