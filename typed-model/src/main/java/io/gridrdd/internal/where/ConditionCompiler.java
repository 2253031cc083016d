package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operator;
import io.gridrdd.internal.stored.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.sf.jsqlparser.expression.ArrayExpression;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.JdbcParameter;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.RowGetExpression;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.EqualsTo;
import net.sf.jsqlparser.expression.operators.relational.GreaterThan;
import net.sf.jsqlparser.expression.operators.relational.GreaterThanEquals;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.expression.operators.relational.LikeExpression;
import net.sf.jsqlparser.expression.operators.relational.MinorThan;
import net.sf.jsqlparser.expression.operators.relational.MinorThanEquals;
import net.sf.jsqlparser.expression.operators.relational.NotEqualsTo;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import org.jspecify.annotations.Nullable;

/**
 * Translates JSqlParser's expression tree into a {@link Condition}. The parser accepts much more
 * SQL than the where language has, so every node that is not handled here is a syntax error.
 */
final class ConditionCompiler {
  private static final Map<Class<?>, Operator> OPERATORS =
      Map.of(
          EqualsTo.class,
          Operator.EQUAL,
          NotEqualsTo.class,
          Operator.NOT_EQUAL,
          MinorThan.class,
          Operator.LESS,
          MinorThanEquals.class,
          Operator.AT_MOST,
          GreaterThan.class,
          Operator.GREATER,
          GreaterThanEquals.class,
          Operator.AT_LEAST);

  private final String text;
  private final EntryType type;
  private final List<Binding> bindings = new ArrayList<>();
  private int placeholderCount;

  ConditionCompiler(String text, EntryType type) {
    this.text = text;
    this.type = type;
  }

  Where compile(Expression expression) {
    Condition condition = condition(expression, 0);
    return new Where(text, condition, bindings, placeholderCount);
  }

  private Condition condition(Expression written, int depth) {
    if (depth > 3 * Limits.CONDITION_DEPTH) {
      throw WhereSyntax.tooDeep();
    }
    Expression expression = withoutParentheses(written);
    if (expression instanceof AndExpression || expression instanceof OrExpression) {
      List<Condition> parts =
          flatten((BinaryExpression) expression).stream()
              .map(part -> condition(part, depth + 1))
              .toList();
      return expression instanceof AndExpression
          ? new Condition.And(parts)
          : new Condition.Or(parts);
    }
    if (expression instanceof NotExpression not) {
      return new Condition.Not(condition(not.getExpression(), depth + 1));
    }
    Operator operator = OPERATORS.get(expression.getClass());
    if (operator != null && expression instanceof BinaryExpression sides) {
      return compare(term(sides.getLeftExpression()), operator, term(sides.getRightExpression()));
    }
    if (expression instanceof Between between && !between.isUsingSymmetric()) {
      Term value = term(between.getLeftExpression());
      return negatedIf(
          between.isNot(),
          new Condition.And(
              List.of(
                  compare(value, Operator.AT_LEAST, term(between.getBetweenExpressionStart())),
                  compare(value, Operator.AT_MOST, term(between.getBetweenExpressionEnd())))));
    }
    if (expression instanceof IsNullExpression isNull) {
      return negatedIf(
          isNull.isNot() || isNull.isUseNotNull(),
          new Condition.IsNull(operand(term(isNull.getLeftExpression()), null)));
    }
    if (expression instanceof InExpression in) {
      return negatedIf(in.isNot(), in(in));
    }
    if (expression instanceof LikeExpression like
        && like.getLikeKeyWord() == LikeExpression.KeyWord.LIKE) {
      return negatedIf(like.isNot(), like(like));
    }
    return compare(term(expression), Operator.EQUAL, new Term.Constant(true));
  }

  private static Expression withoutParentheses(Expression expression) {
    Expression inner = expression;
    while (inner instanceof ParenthesedExpressionList<?> list && list.size() == 1) {
      inner = list.get(0);
    }
    return inner;
  }

  /**
   * Flattens {@code a AND b AND c}, or the same with OR, into its operands. The parser nests them
   * to the left, and recursion would overflow the stack on a long chain.
   */
  private static Deque<Expression> flatten(BinaryExpression last) {
    Deque<Expression> parts = new ArrayDeque<>();
    Expression rest = last;
    while (rest.getClass() == last.getClass()) {
      parts.addFirst(((BinaryExpression) rest).getRightExpression());
      rest = ((BinaryExpression) rest).getLeftExpression();
    }
    parts.addFirst(rest);
    return parts;
  }

  private static Condition negatedIf(boolean negated, Condition condition) {
    return negated ? new Condition.Not(condition) : condition;
  }

  private Condition compare(Term left, Operator operator, Term right) {
    if (!(left instanceof Term.Path) && right instanceof Term.Path) {
      return compare(right, operator.mirrored(), left);
    }
    EntryType.ResolvedField field = OperandChecks.scalarFieldOf(left);
    OperandChecks.checkComparable(field, OperandChecks.scalarFieldOf(right));
    return new Condition.Compare(operand(left, null), operator, operand(right, field));
  }

  private Condition in(InExpression in) {
    Term value = term(in.getLeftExpression());
    List<? extends Expression> items =
        in.getRightExpression() instanceof ParenthesedExpressionList<?> list
            ? list
            : List.of(in.getRightExpression());
    List<Term> listed = items.stream().map(this::term).toList();
    if (!(in.getRightExpression() instanceof ParenthesedExpressionList<?>)
        && !(listed.get(0) instanceof Term.Placeholder)) {
      throw unsupported(in);
    }
    List<Term> values = listed.stream().filter(item -> !(item instanceof Term.Path)).toList();
    List<Condition> parts = new ArrayList<>();
    parts.add(
        new Condition.In(
            operand(value, null),
            operandFor(
                new Binding(
                    Binding.Use.LIST,
                    OperandChecks.scalarFieldOf(value),
                    values,
                    LikePattern.NO_ESCAPE))));
    listed.stream()
        .filter(Term.Path.class::isInstance)
        .forEach(field -> parts.add(compare(value, Operator.EQUAL, field)));
    return parts.size() == 1 ? parts.get(0) : new Condition.Or(parts);
  }

  private Condition like(LikeExpression like) {
    Term value = term(like.getLeftExpression());
    EntryType.ResolvedField field = OperandChecks.scalarFieldOf(value);
    OperandChecks.checkIsText(field);
    Term pattern = term(like.getRightExpression());
    if (pattern instanceof Term.Path) {
      throw unsupported(like);
    }
    int escape = LikePattern.NO_ESCAPE;
    if (like.getEscape() != null) {
      if (!(term(like.getEscape()) instanceof Term.Constant constant
          && constant.value() instanceof String character
          && character.codePointCount(0, character.length()) == 1)) {
        throw WhereErrors.invalidEscape(like.getEscape(), Where.quote(text));
      }
      escape = character.codePointAt(0);
    }
    return new Condition.Like(
        operand(value, null),
        operandFor(new Binding(Binding.Use.PATTERN, field, List.of(pattern), escape)));
  }

  private Operand operand(Term term, EntryType.@Nullable ResolvedField comparedWith) {
    return term instanceof Term.Path path
        ? path.resolved().field()
        : operandFor(
            new Binding(Binding.Use.VALUE, comparedWith, List.of(term), LikePattern.NO_ESCAPE));
  }

  /** Evaluates a binding now if it has only literals. Otherwise it waits for the parameters. */
  private Operand operandFor(Binding binding) {
    if (binding.terms().stream().noneMatch(Term.Placeholder.class::isInstance)) {
      return new Operand.Literal(binding.valueFor(List.of()));
    }
    bindings.add(binding);
    return new Operand.Parameter(bindings.size() - 1);
  }

  private Term term(Expression written) {
    Expression expression = withoutParentheses(written);
    if (expression instanceof JdbcParameter placeholder && !placeholder.isUseFixedIndex()) {
      return new Term.Placeholder(placeholderCount++);
    }
    if (expression instanceof Column
        || expression instanceof ArrayExpression
        || expression instanceof RowGetExpression) {
      return new Term.Path(type.resolve(expression.toString()));
    }
    Term constant = Literals.of(expression);
    if (constant == null) {
      throw unsupported(expression);
    }
    return constant;
  }

  private GridException unsupported(Expression expression) {
    String part = WhereSyntax.asWritten(expression.toString());
    int at =
        text.toLowerCase(Locale.ROOT).indexOf(part.toLowerCase(Locale.ROOT).split("[ (]", 2)[0]);
    return new GridException(
        String.format(
            "Syntax error at position %s of %s: %s is not in the where language. Compare fields,"
                + " literals and ? with = <> < <= > >=, IN, BETWEEN, LIKE or IS NULL; do the rest"
                + " in Spark's filter.",
            Math.max(at, 0) + 1, Where.quote(text), Where.quote(part)));
  }
}
