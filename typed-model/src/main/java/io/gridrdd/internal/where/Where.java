package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.NameSuggestions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A condition that has been parsed and checked, and that is waiting for its parameters. */
public final class Where implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED_LENGTH = 200;

  private final String text;
  private final Condition condition;
  private final List<Binding> bindings;
  private final int parameterCount;

  Where(String text, Condition condition, List<Binding> bindings, int parameterCount) {
    this.text = text;
    this.condition = condition;
    this.bindings = bindings;
    this.parameterCount = parameterCount;
  }

  /**
   * Parses a condition and checks it against an entry's classes.
   *
   * @throws GridException for a syntax error, an unknown field or a comparison of unrelated types
   */
  public static Where parse(String text, EntryType type) {
    try {
      return new ConditionCompiler(text, type).compile(WhereSyntax.parse(text));
    } catch (StackOverflowError tooDeep) {
      throw WhereSyntax.tooDeep();
    }
  }

  static String quote(String text) {
    return '"' + NameSuggestions.shorten(text, MAX_QUOTED_LENGTH) + '"';
  }

  /** Returns the condition. Its parameter operands are indexes into the result of {@link #bind}. */
  public Condition condition() {
    return condition;
  }

  /**
   * Checks the user's parameters, and returns the values for the condition's parameter operands.
   *
   * @throws GridException if their number is wrong, or one has the wrong type for its field
   */
  public List<@Nullable Object> bind(List<? extends @Nullable Object> parameters) {
    if (parameters.size() != parameterCount) {
      throw WhereErrors.wrongParameterCount(quote(text), parameterCount, parameters.size());
    }
    List<@Nullable Object> values = new ArrayList<>(bindings.size());
    bindings.forEach(binding -> values.add(binding.valueFor(parameters)));
    return values;
  }

  /**
   * Returns the condition with the parameters in it as literals. It fails as {@link #bind} does.
   */
  public Condition with(List<? extends @Nullable Object> parameters) {
    List<@Nullable Object> values = bind(parameters);
    return substitute(
        condition,
        operand ->
            operand instanceof Operand.Parameter parameter
                ? new Operand.Literal(values.get(parameter.index()))
                : operand);
  }

  private static Condition substitute(Condition condition, UnaryOperator<Operand> change) {
    if (condition instanceof Condition.And and) {
      return new Condition.And(
          and.children().stream().map(part -> substitute(part, change)).toList());
    }
    if (condition instanceof Condition.Or or) {
      return new Condition.Or(
          or.children().stream().map(part -> substitute(part, change)).toList());
    }
    if (condition instanceof Condition.Not not) {
      return new Condition.Not(substitute(not.child(), change));
    }
    if (condition instanceof Condition.Compare compare) {
      return new Condition.Compare(
          change.apply(compare.left()), compare.operator(), change.apply(compare.right()));
    }
    if (condition instanceof Condition.In in) {
      return new Condition.In(change.apply(in.operand()), change.apply(in.list()));
    }
    if (condition instanceof Condition.Like like) {
      return new Condition.Like(change.apply(like.operand()), change.apply(like.pattern()));
    }
    if (condition instanceof Condition.IsNull isNull) {
      return new Condition.IsNull(change.apply(isNull.operand()));
    }
    throw new IllegalStateException("Parameters are not substituted in " + condition.getClass());
  }

  public int parameterCount() {
    return parameterCount;
  }
}
