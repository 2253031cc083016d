package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operator;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.stored.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Translates Spark's predicates into conditions that the servers evaluate. A predicate is
 * translated only if every part of it means exactly the same on the servers as in Spark. To push
 * down a new kind of predicate, add a case to {@code translate}. A function such as {@code
 * length(name)} arrives as one side of a comparison, so it belongs in {@code compare}.
 *
 * @param isOfColumnTable whether the table is a column table, whose servers cannot read the nested
 *     fields of a column
 */
public record PredicateTranslator(TableColumns columns, boolean isOfColumnTable) {
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "=",
          Operator.EQUAL,
          "<>",
          Operator.NOT_EQUAL,
          "!=",
          Operator.NOT_EQUAL,
          "<",
          Operator.LESS,
          "<=",
          Operator.AT_MOST,
          ">",
          Operator.GREATER,
          ">=",
          Operator.AT_LEAST);

  /** Creates a translator for a row table. */
  public PredicateTranslator(TableColumns columns) {
    this(columns, false);
  }

  public static PredicateTranslator of(ResolvedTable table) {
    return table instanceof ResolvedTable.Columns stored
        ? new PredicateTranslator(stored.definition().columns(), true)
        : new PredicateTranslator(table.table().columns());
  }

  /** Returns the type of a column for which {@link #comparable} gives a field. */
  public DataType typeOf(Expression column) {
    return requireNonNull(columns.at(((NamedReference) column).fieldNames())).type();
  }

  private Operand.@Nullable Field fieldOf(Expression side) {
    if (!(side instanceof NamedReference reference)) {
      return null;
    }
    String[] names = reference.fieldNames();
    if (!isOfColumnTable) {
      return columns.fieldAt(names);
    }
    Column column = names.length == 1 ? columns.named(names[0]) : null;
    return column == null
        ? null
        : new Operand.Field(
            Operand.Root.VALUE,
            List.of(column.field().name()),
            column.scalarType(),
            Operand.Reading.NULLABLE,
            List.of(),
            column.precision(),
            false);
  }

  /** Returns the equivalent condition, or null if Spark must evaluate the predicate itself. */
  public @Nullable Condition translate(Predicate predicate) {
    return translate(predicate, 0);
  }

  private @Nullable Condition translate(Expression expression, int depth) {
    if (!(expression instanceof Predicate predicate) || depth > Limits.CONDITION_DEPTH) {
      return null;
    }
    Expression[] sides = predicate.children();
    if (predicate.name().equals("<=>")
        && sides[1] instanceof Literal<?> literal
        && charLengthOf(sides[0]) > 0
        && SparkTypes.isText(literal.dataType())) {
      return hasValue(sides[0], ColumnMapping.of(literal.dataType()).javaValueOf(literal.value()));
    }
    return switch (predicate.name()) {
      case "ALWAYS_TRUE" -> Condition.always();
      case "ALWAYS_FALSE" -> new Condition.Or(List.of());
      case "AND", "OR", "NOT" -> logic(predicate, depth);
      case "IS_NULL" -> isNull(sides[0]);
      case "IS_NOT_NULL" -> not(isNull(sides[0]));
      case "<=>" -> nullSafeEqual(sides[0], sides[1]);
      case "IN" -> in(sides);
      case "STARTS_WITH" -> like(sides, "", "%");
      case "ENDS_WITH" -> like(sides, "%", "");
      case "CONTAINS" -> like(sides, "%", "%");
      default -> compare(OPERATORS.get(predicate.name()), sides);
    };
  }

  private @Nullable Condition logic(Predicate predicate, int depth) {
    List<Condition> parts = new ArrayList<>();
    Deque<Expression> pending = new ArrayDeque<>(List.of(predicate.children()));
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (next instanceof Predicate same
          && same.name().equals(predicate.name())
          && same.children().length == 2) {
        pending.push(same.children()[1]);
        pending.push(same.children()[0]);
        continue;
      }
      Condition part = translate(next, depth + 1);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return predicate.name().equals("NOT")
        ? not(parts.get(0))
        : predicate.name().equals("AND") ? new Condition.And(parts) : new Condition.Or(parts);
  }

  private static @Nullable Condition not(@Nullable Condition condition) {
    return condition == null ? null : new Condition.Not(condition);
  }

  private @Nullable Condition isNull(Expression side) {
    Operand.Field field = fieldOf(side);
    return field == null ? null : new Condition.IsNull(field);
  }

  /** Returns the field of a scalar column that servers compare as Spark does, or else null. */
  public Operand.@Nullable Field comparable(Expression side) {
    Operand.Field field = fieldOf(side);
    return field == null || field.type() == ScalarType.ANY ? null : field;
  }

  private @Nullable Operand operand(Expression side, ScalarType type) {
    if (!(side instanceof Literal<?> literal)) {
      Operand.Field field = comparable(side);
      return field != null && field.type() == type ? field : null;
    }
    boolean mayBeInvalidText =
        literal.value() instanceof UTF8String text && text.toString().indexOf('\uFFFD') >= 0;
    return SparkTypes.scalarTypeOf(literal.dataType()) == type && !mayBeInvalidText
        ? new Operand.Literal(ColumnMapping.of(literal.dataType()).javaValueOf(literal.value()))
        : null;
  }

  private @Nullable Condition compare(@Nullable Operator operator, Expression... sides) {
    if (operator == null) {
      return null;
    }
    if (sides[0] instanceof Literal<?> && sides[1] instanceof NamedReference) {
      return compare(operator.mirrored(), sides[1], sides[0]);
    }
    Operand.Field field = comparable(sides[0]);
    Operand other = field == null ? null : operand(sides[1], field.type());
    return field == null || other == null ? null : new Condition.Compare(field, operator, other);
  }

  private @Nullable Condition nullSafeEqual(Expression left, Expression right) {
    if (!(compare(Operator.EQUAL, left, right) instanceof Condition.Compare equal)) {
      return null;
    }
    List<Condition> nulls =
        List.of(new Condition.IsNull(equal.left()), new Condition.IsNull(equal.right()));
    return new Condition.Or(
        List.of(
            new Condition.And(nulls),
            new Condition.And(List.of(new Condition.Not(new Condition.Or(nulls)), equal))));
  }

  /** Returns the length of a CHAR column in the default collation, or 0 for anything else. */
  private int charLengthOf(Expression side) {
    return fieldOf(side) != null
            && typeOf(side) instanceof CharType type
            && !SparkTypes.isCollated(type)
        ? type.length()
        : 0;
  }

  /**
   * Returns the condition that selects the partition with this value of a column, or null if the
   * servers cannot compare the column.
   */
  public @Nullable Condition hasValue(Expression column, @Nullable Object value) {
    Operand.Field field =
        charLengthOf(column) > 0 ? asText(requireNonNull(fieldOf(column))) : comparable(column);
    if (field == null || value == null) {
      return field == null ? null : new Condition.IsNull(field);
    }
    if (charLengthOf(column) == 0) {
      return new Condition.Compare(field, Operator.EQUAL, new Operand.Literal(value));
    }
    // Spark pads a CHAR as it reads, so a stored value may have any part of its padding.
    String bare = CharMatcher.is(' ').trimTrailingFrom((String) value);
    List<@Nullable Object> forms = new ArrayList<>();
    for (int spaces = 0; spaces <= charLengthOf(column); spaces++) {
      forms.add(bare + " ".repeat(spaces));
    }
    return new Condition.And(
        List.of(
            new Condition.Not(new Condition.IsNull(field)),
            new Condition.In(field, new Operand.Literal(new InList(forms)))));
  }

  private static Operand.Field asText(Operand.Field field) {
    return new Operand.Field(
        field.root(),
        field.path(),
        ScalarType.TEXT,
        field.reading(),
        field.enumNames(),
        field.precision(),
        field.ignoresCase());
  }

  private @Nullable Condition in(Expression[] sides) {
    Operand.Field field = comparable(sides[0]);
    if (field == null || sides.length == 1 || sides.length > Limits.IN_LIST_SIZE) {
      return null;
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 1; i < sides.length; i++) {
      // Spark's versions disagree on whether 0.0 matches -0.0 in a long IN list.
      if (!(operand(sides[i], field.type()) instanceof Operand.Literal literal)
          || ((field.type() == ScalarType.FLOAT || field.type() == ScalarType.DOUBLE)
              && literal.value() instanceof Number number
              && number.doubleValue() == 0)) {
        return null;
      }
      values.add(literal.value());
    }
    return new Condition.In(field, new Operand.Literal(new InList(values)));
  }

  private @Nullable Condition like(Expression[] sides, String before, String after) {
    Operand.Field field = comparable(sides[0]);
    if (field != null
        && field.type().isText()
        && operand(sides[1], field.type()) instanceof Operand.Literal literal
        && literal.value() instanceof String text
        && text.length() < Limits.LIKE_PATTERN_CHARACTERS / 3) {
      return new Condition.Like(
          field,
          new Operand.Literal(
              new LikePattern(before + text.replaceAll("[!%_]", "!$0") + after, '!')));
    }
    return null;
  }
}
