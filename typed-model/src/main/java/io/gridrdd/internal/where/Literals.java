package io.gridrdd.internal.where;

import io.gridrdd.internal.condition.ScalarType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import net.sf.jsqlparser.expression.BooleanValue;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.DateTimeLiteralExpression;
import net.sf.jsqlparser.expression.DoubleValue;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.SignedExpression;
import net.sf.jsqlparser.expression.StringValue;
import org.jspecify.annotations.Nullable;

/** Converts the parser's literals to Java values. Every number becomes a BigDecimal. */
final class Literals {
  private Literals() {}

  /** Returns the literal's value, or null if the expression is not a literal. */
  static Term.@Nullable Constant of(Expression expression) {
    if (expression instanceof NullValue) {
      return new Term.Constant(null);
    }
    Object value = valueOf(expression);
    return value == null ? null : new Term.Constant(value);
  }

  private static @Nullable Object valueOf(Expression expression) {
    if (expression instanceof LongValue || expression instanceof DoubleValue) {
      return new BigDecimal(expression.toString());
    }
    if (expression instanceof StringValue text && text.getPrefix() == null) {
      return text.getValue().replace("''", "'");
    }
    if (expression instanceof BooleanValue flag) {
      return flag.getValue();
    }
    if (expression instanceof SignedExpression signed
        && signed.getSign() != '~'
        && valueOf(signed.getExpression()) instanceof BigDecimal number) {
      return signed.getSign() == '-' ? number.negate() : number;
    }
    if (expression instanceof CastExpression cast
        && cast.isImplicitCast()
        && valueOf(cast.getLeftExpression()) instanceof String text) {
      return typed(cast.getColDataType().getDataType(), text);
    }
    return expression instanceof DateTimeLiteralExpression time
        ? typed(time.getType().name(), time.getValue().replace("'", ""))
        : null;
  }

  private static @Nullable Object typed(String type, String text) {
    ScalarType scalarType =
        switch (type.toUpperCase(Locale.ROOT)) {
          case "DATE" -> ScalarType.LOCAL_DATE;
          case "TIME" -> ScalarType.LOCAL_TIME;
          case "TIMESTAMP" -> ScalarType.INSTANT;
          default -> null;
        };
    Object value = scalarType == null ? null : parseFor(scalarType, text);
    if (scalarType != null && value == null) {
      throw WhereErrors.invalidLiteral(type, text);
    }
    return value;
  }

  /**
   * Parses ISO text that is compared with a field of the given type, or returns null. For a
   * timestamp field, the text may leave out the offset or the time of day.
   */
  static @Nullable Object parseFor(ScalarType scalarType, String text) {
    List<ScalarType> candidates =
        scalarType.isInstant() || scalarType == ScalarType.LOCAL_DATE_TIME
            ? List.of(
                ScalarType.ZONED_DATE_TIME,
                ScalarType.LOCAL_DATE_TIME,
                ScalarType.LOCAL_DATE,
                ScalarType.LOCAL_TIME)
            : List.of(scalarType);
    return candidates.stream()
        .map(each -> each.convert(text.strip().replace(' ', 'T')))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
