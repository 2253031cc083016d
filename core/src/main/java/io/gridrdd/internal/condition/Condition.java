package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A condition on an entry, under SQL's logic of nulls. */
public sealed interface Condition extends Serializable {
  static Condition always() {
    return new And(List.of());
  }

  TruthValue test(EntryFields row, List<@Nullable Object> parameters);

  /** The conditions that all must hold for this one to. */
  default List<Condition> conjuncts() {
    return this instanceof And and
        ? and.children().stream().flatMap(part -> part.conjuncts().stream()).toList()
        : List.of(this);
  }

  default Condition and(Condition other) {
    List<Condition> parts =
        Stream.concat(conjuncts().stream(), other.conjuncts().stream()).toList();
    return parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  private static TruthValue combine(
      List<Condition> parts,
      TruthValue decisive,
      EntryFields row,
      List<@Nullable Object> parameters) {
    TruthValue result = decisive.not();
    for (int i = 0; i < parts.size(); i++) {
      TruthValue truth = parts.get(i).test(row, parameters);
      if (truth == decisive) {
        return truth;
      }
      if (truth != decisive.not() && result != TruthValue.UNDECIDED) {
        result = truth;
      }
    }
    return result;
  }

  /** True with no parts. */
  record And(List<Condition> children) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return combine(children, TruthValue.FALSE, row, parameters);
    }
  }

  /** False with no parts. */
  record Or(List<Condition> children) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return combine(children, TruthValue.TRUE, row, parameters);
    }
  }

  /** Unknown stays unknown. */
  record Not(Condition child) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      return child.test(row, parameters).not();
    }
  }

  /** Never unknown. */
  record IsNull(Operand operand) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object value = operand.valueIn(row, parameters);
      return value == EntryFields.UNDECIDED ? TruthValue.UNDECIDED : TruthValue.of(value == null);
    }
  }

  /** Values of unrelated kinds are unequal, and their order is unknown. */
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

  /** The list is a {@link InList}. */
  record In(Operand operand, Operand list) implements Condition {
    @Override
    public TruthValue test(EntryFields row, List<@Nullable Object> parameters) {
      Object value = operand.valueIn(row, parameters);
      return value != EntryFields.UNDECIDED && list.valueIn(row, parameters) instanceof InList set
          ? set.contains(value)
          : TruthValue.UNDECIDED;
    }
  }

  /** The pattern is a {@link LikePattern} or null. */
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
