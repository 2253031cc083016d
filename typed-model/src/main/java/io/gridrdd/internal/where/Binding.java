package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Produces one operand of a condition from literals and parameters, and checks them against the
 * type of the field that they are compared with.
 *
 * @param field the field that the operand is compared with, or null if there is none
 * @param terms the one literal or parameter, or all the items of an IN list
 * @param escape the escape character of a LIKE pattern
 */
record Binding(Use use, EntryType.@Nullable ResolvedField field, List<Term> terms, int escape)
    implements Serializable {
  /** The role of the operand: a side of a comparison, an IN list or a LIKE pattern. */
  enum Use {
    VALUE,
    LIST,
    PATTERN
  }

  /** Returns the operand for the user's parameters: a scalar, an InList or a LikePattern. */
  @Nullable Object valueFor(List<? extends @Nullable Object> parameters) {
    List<@Nullable Object> values = new ArrayList<>(terms.size());
    for (Term term : terms) {
      Object given =
          term instanceof Term.Placeholder placeholder
              ? JavaTypes.plainValue(parameters.get(placeholder.position()))
              : ((Term.Constant) term).value();
      if (use == Use.LIST && given instanceof Collection<?> items) {
        items.forEach(item -> values.add(checkedValue(item, term)));
      } else if (use == Use.LIST
          && given != null
          && given.getClass().isArray()
          && !(given instanceof byte[])) {
        PrimitiveArrayCodec.itemsOf(given).forEach(item -> values.add(checkedValue(item, term)));
      } else {
        values.add(checkedValue(given, term));
      }
    }
    if (use == Use.LIST) {
      return new InList(values);
    }
    Object value = values.get(0);
    return use == Use.PATTERN && value != null ? new LikePattern((String) value, escape) : value;
  }

  private @Nullable Object checkedValue(@Nullable Object parameter, Term term) {
    Object given = JavaTypes.plainValue(parameter);
    if (given == null) {
      return null;
    }
    ScalarType scalarType =
        use == Use.PATTERN
            ? ScalarType.STRING
            : field == null ? ScalarType.ANY : field.field().type();
    Object value =
        term instanceof Term.Constant
            ? coerceLiteral(given, scalarType)
            : coerce(given, scalarType);
    if (value == null) {
      throw mismatch(
          given,
          term,
          "Give a "
              + (use == Use.PATTERN
                  ? "String"
                  : scalarType == ScalarType.ANY || field == null
                      ? "string, number, boolean, date or time"
                      : field.type().getSimpleName())
              + (given instanceof Collection ? ", or use IN ? for a collection." : "."));
    }
    List<String> names =
        use == Use.PATTERN || field == null ? List.of() : field.field().enumNames();
    if (!names.isEmpty() && !names.contains(value.toString())) {
      throw mismatch(given, term, NameSuggestions.forName(value.toString(), names));
    }
    return value;
  }

  private GridException mismatch(Object given, Term term, String remedy) {
    String what =
        term instanceof Term.Placeholder placeholder
            ? "Parameter " + (placeholder.position() + 1)
            : "The literal";
    String against =
        field == null ? "" : " for " + field.text() + ", of type " + field.type().getSimpleName();
    return new GridException(
        String.format(
            "%s %s is a %s, which is wrong%s. %s",
            what,
            Where.quote(String.valueOf(given)),
            given.getClass().getTypeName(),
            against,
            remedy));
  }

  /**
   * Converts a literal to its field's type. SQL text cannot say that 1.1 is a float or that
   * '2024-01-31' is a date, so the field decides. Returns null if the literal does not fit.
   */
  private @Nullable Object coerceLiteral(Object literal, ScalarType scalarType) {
    if (scalarType == ScalarType.FLOAT
        && literal instanceof BigDecimal decimal
        && Float.isFinite(decimal.floatValue())
        && new BigDecimal(Float.toString(decimal.floatValue())).compareTo(decimal) == 0) {
      return decimal.floatValue();
    }
    Object typed = literal;
    if (literal instanceof String text
        && scalarType != ScalarType.STRING
        && scalarType != ScalarType.CHAR
        && scalarType != ScalarType.ANY) {
      typed = Literals.parseFor(scalarType, text);
    }
    if (typed instanceof LocalDate date
        && scalarType != ScalarType.SQL_DATE
        && (scalarType.isInstant() || scalarType == ScalarType.LOCAL_DATE_TIME)) {
      typed = date.atStartOfDay();
    }
    if (typed instanceof LocalDateTime time && scalarType.isInstant()) {
      typed = time.toInstant(ZoneOffset.UTC);
    }
    return typed == null ? null : coerce(typed, scalarType);
  }

  /**
   * Returns an immutable value that compares with the field as the given one should, or null if the
   * two types cannot be compared.
   */
  private @Nullable Object coerce(Object given, ScalarType scalarType) {
    if (scalarType.isNumeric()) {
      // A number that the field's type cannot hold is kept as it is, and is compared exactly.
      return ExactNumbers.isNumber(given)
          ? Objects.requireNonNullElse(scalarType.convert(given), given)
          : null;
    }
    if (given instanceof Enum<?> constant
        && field != null
        && field.type().isEnum()
        && !field.type().isInstance(constant)) {
      return null;
    }
    Object value = ValueComparison.canonical(convertLocalDateOrTime(given, scalarType));
    boolean fits =
        switch (scalarType) {
          case STRING, CHAR -> value instanceof String;
          case ANY -> ScalarType.of(value.getClass()) != ScalarType.ANY;
          default ->
              scalarType.isInstant()
                  ? value instanceof Instant
                  : scalarType.javaType().isInstance(value);
        };
    return !fits ? null : value instanceof byte[] bytes ? bytes.clone() : value;
  }

  /**
   * Converts between java.sql's date or time and java.time's local one, in this JVM's time zone as
   * JDBC does. Any other value is returned unchanged.
   */
  private static Object convertLocalDateOrTime(Object given, ScalarType scalarType) {
    if (scalarType == ScalarType.SQL_DATE && given instanceof LocalDate date) {
      return java.sql.Date.valueOf(date);
    }
    if (scalarType == ScalarType.SQL_TIME && given instanceof LocalTime time) {
      return java.sql.Time.valueOf(time);
    }
    return scalarType == ScalarType.LOCAL_DATE && given instanceof java.sql.Date date
        ? date.toLocalDate()
        : given;
  }
}
