package io.gridrdd.internal.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A part of a condition that says that a field equals an operand, or is in it if the operand is an
 * {@link InList}. Such terms can be answered from a hash table or an index.
 */
public record EqualityTerm(Operand.Field field, Operand operand) {
  private static final EntryFields NO_ROW = field -> EntryFields.UNDECIDED;

  /**
   * Finds the covers of a condition. A cover is a list of equalities of which at least one holds
   * for every matching entry, so looking those values up finds all matches. For example, {@code a =
   * 1 AND (b = 2 OR c = 3)} has the covers {@code [a = 1]} and {@code [b = 2, c = 3]}.
   *
   * @param usable tells which equalities the caller is able to look up
   */
  public static List<List<EqualityTerm>> coversOf(
      Condition condition, Predicate<EqualityTerm> usable) {
    if (condition instanceof Condition.And and) {
      return and.children().stream().flatMap(child -> coversOf(child, usable).stream()).toList();
    }
    if (condition instanceof Condition.Or or) {
      List<EqualityTerm> union = new ArrayList<>();
      for (Condition child : or.children()) {
        List<List<EqualityTerm>> covers = coversOf(child, usable);
        if (covers.isEmpty()) {
          return List.of();
        }
        union.addAll(covers.get(0));
      }
      return List.of(union);
    }
    EqualityTerm equality = of(condition);
    return equality != null && usable.test(equality) ? List.of(List.of(equality)) : List.of();
  }

  private static @Nullable EqualityTerm of(Condition condition) {
    if (condition instanceof Condition.Compare compare
        && compare.operator() == Operator.EQUAL
        && compare.left() instanceof Operand.Field field
        && !(compare.right() instanceof Operand.Field)) {
      return new EqualityTerm(field, compare.right());
    }
    return condition instanceof Condition.In in && in.operand() instanceof Operand.Field field
        ? new EqualityTerm(field, in.list())
        : null;
  }

  /** Returns the values that the field may equal, given the values of the parameters. */
  public List<Object> values(List<@Nullable Object> parameters) {
    Object value = operand.valueIn(NO_ROW, parameters);
    return value == null
        ? List.of()
        : value instanceof InList inList
            ? inList.values()
            : List.of(ValueComparison.canonical(value));
  }
}
