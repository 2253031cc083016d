package io.gridrdd.internal.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says that a field equals an operand, or one of its values if that is a {@link InList}. */
public record EqualityTerm(Operand.Field field, Operand operand) {
  private static final EntryFields NO_ROW = field -> EntryFields.UNDECIDED;

  /**
   * Finds ways to narrow the search for a condition's matches. Each way is a list of equalities, at
   * least one of which holds for every match.
   */
  public static List<List<EqualityTerm>> coversOf(
      Condition condition, Predicate<EqualityTerm> usable) {
    if (condition instanceof Condition.And and) {
      return and.children().stream().flatMap(part -> coversOf(part, usable).stream()).toList();
    }
    if (condition instanceof Condition.Or or) {
      List<EqualityTerm> union = new ArrayList<>();
      for (Condition part : or.children()) {
        List<List<EqualityTerm>> covers = coversOf(part, usable);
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

  /** The values that the field may equal, under these parameters. */
  public List<Object> values(List<@Nullable Object> parameters) {
    Object value = operand.valueIn(NO_ROW, parameters);
    return value == null
        ? List.of()
        : value instanceof InList set ? set.values() : List.of(ValueComparison.canonical(value));
  }
}
