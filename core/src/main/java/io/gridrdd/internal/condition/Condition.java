package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A filter on entries, as a tree. Both the where language and Spark's predicates are translated to
 * this tree, so that servers and executors share one evaluator. Nulls follow SQL's logic.
 */
public sealed interface Condition extends Serializable {
  /** Returns the condition that every entry meets. */
  static Condition always() {
    return new And(List.of());
  }

  /** Evaluates this condition for an entry, with values for its {@link Operand.Parameter}s. */
  TruthValue test(EntryFields row, List<@Nullable Object> parameters);

  /** Splits this condition at its top-level ANDs, into conditions that must all hold. */
  default List<Condition> conjuncts() {
    return this instanceof And and
        ? and.children().stream().flatMap(child -> child.conjuncts().stream()).toList()
        : List.of(this);
  }

  default Condition and(Condition other) {
    List<Condition> children =
        Stream.concat(conjuncts().stream(), other.conjuncts().stream()).toList();
    return children.size() == 1 ? children.get(0) : new And(children);
  }

  /**
   * Evaluates an AND or an OR. One child with the decisive value (FALSE for AND, TRUE for OR)
   * settles the result. Otherwise UNDECIDED takes precedence over UNKNOWN.
   */
  private static TruthValue combine(
      List<Condition> children,
      TruthValue decisive,
      EntryFields row,
      List<@Nullable Object> parameters) {
    TruthValue result = decisive.not();
    for (int i = 0; i < children.size(); i++) {
      TruthValue truth = children.get(i).test(row, parameters);
      if (truth == decisive) {
        return truth;
      }
      if (truth != decisive.not() && result != TruthValue.UNDECIDED) {
        result = truth;
      }
    }
    return result;
  }

  /** SQL's AND. It is true if it has no children. */
  record And(List<Condition> children) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return combine(children, TruthValue.FALSE, row, parameters);
    }
  }

  /** SQL's OR. It is false if it has no children. */
  record Or(List<Condition> children) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return combine(children, TruthValue.TRUE, row, parameters);
    }
  }

  /** SQL's NOT, which leaves UNKNOWN and UNDECIDED as they are. */
  record Not(Condition child) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return child.test(row, parameters).not();
    }
  }

  /** SQL's IS NULL. Unlike a comparison, it is never UNKNOWN. */
  record IsNull(Operand operand) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object value = operand.valueIn(row, parameters);
      return value == EntryFields.UNDECIDED ? TruthValue.UNDECIDED : TruthValue.of(value == null);
    }
  }

  /**
   * A comparison of two operands. Values of unrelated types, such as a string and a number, are not
   * equal, and asking which is greater gives UNKNOWN. Enum constants compare in declaration order.
   */
  record Compare(Operand left, Operator operator, Operand right) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object a = left.valueIn(row, parameters);
      Object b = right.valueIn(row, parameters);
      if (a == EntryFields.UNDECIDED || b == EntryFields.UNDECIDED) {
        return TruthValue.UNDECIDED;
      }
      if (a == null || b == null) {
        return TruthValue.UNKNOWN;
      }
      if (left instanceof Operand.Field field && !field.enumNames().isEmpty()) {
        return operator.holdsFor(
            Integer.compare(
                field.enumNames().indexOf(ValueComparison.canonical(a).toString()),
                field.enumNames().indexOf(ValueComparison.canonical(b).toString())));
      }
      return operator.holdsFor(ValueComparison.compare(a, b));
    }
  }

  /** SQL's IN. The value of the {@code list} operand is an {@link InList}. */
  record In(Operand operand, Operand list) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object value = operand.valueIn(row, parameters);
      return value != EntryFields.UNDECIDED
              && list.valueIn(row, parameters) instanceof InList inList
          ? inList.contains(value)
          : TruthValue.UNDECIDED;
    }
  }

  /** SQL's LIKE. The value of the {@code pattern} operand is a {@link LikePattern} or null. */
  record Like(Operand operand, Operand pattern) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object value = operand.valueIn(row, parameters);
      Object bound = pattern.valueIn(row, parameters);
      if (value == EntryFields.UNDECIDED || bound == EntryFields.UNDECIDED) {
        return TruthValue.UNDECIDED;
      }
      return value != null
              && bound instanceof LikePattern like
              && ValueComparison.canonical(value) instanceof String text
          ? TruthValue.of(like.matches(text))
          : TruthValue.UNKNOWN;
    }
  }
}
