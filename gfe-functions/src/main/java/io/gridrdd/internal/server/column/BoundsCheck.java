package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.Bounds;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operator;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.condition.ValueComparison;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rules out a batch without reading its chunks. It tests a condition against the batch's bounds:
 * the minimum, the maximum and the number of nulls of each column.
 */
record BoundsCheck(StoredBatch batch) {
  /**
   * Returns false only if the condition cannot evaluate to {@code wanted} for any row. A row for
   * which the condition is SQL's unknown counts as neither true nor false.
   */
  boolean mayBe(boolean wanted, Condition condition) {
    if (condition instanceof Condition.Not not) {
      return mayBe(!wanted, not.child());
    }
    if (condition instanceof Condition.And and) {
      return mayBe(wanted, and.children(), wanted);
    }
    if (condition instanceof Condition.Or or) {
      return mayBe(wanted, or.children(), !wanted);
    }
    if (condition instanceof Condition.IsNull isNull
        && isNull.operand() instanceof Operand.Field field) {
      int nulls = batch.boundsOf(field).nulls();
      return wanted ? nulls > 0 : nulls < batch.rows();
    }
    if (condition instanceof Condition.Compare compare
        && compare.left() instanceof Operand.Field field
        && compare.right() instanceof Operand.Literal literal) {
      return mayCompare(field, compare.operator(), literal.value(), wanted);
    }
    if (wanted
        && condition instanceof Condition.In in
        && in.operand() instanceof Operand.Field field
        && in.list() instanceof Operand.Literal literal
        && literal.value() instanceof InList list) {
      return list.values().stream()
          .anyMatch(value -> mayCompare(field, Operator.EQUAL, value, true));
    }
    return true;
  }

  private boolean mayBe(boolean wanted, List<Condition> parts, boolean needsAll) {
    return needsAll
        ? parts.stream().allMatch(part -> mayBe(wanted, part))
        : parts.stream().anyMatch(part -> mayBe(wanted, part));
  }

  private boolean mayCompare(
      Operand.Field field, Operator operator, @Nullable Object literal, boolean wanted) {
    Bounds bounds = batch.boundsOf(field);
    if (literal == null || bounds.nulls() == batch.rows()) {
      return false;
    }
    int lowest = orderOf(field, bounds.min(), literal, -1);
    int highest = orderOf(field, bounds.max(), literal, 1);
    return IntStream.rangeClosed(lowest, highest)
        .anyMatch(
            order -> operator.holdsFor(order) == (wanted ? TruthValue.TRUE : TruthValue.FALSE));
  }

  private static int orderOf(
      Operand.Field field, @Nullable Object bound, Object literal, int ifUnknown) {
    int order =
        bound == null
            ? ValueComparison.UNORDERED
            : ValueComparison.compare(ScalarBits.toJava(field, bound), literal);
    return order == ValueComparison.UNORDERED ? ifUnknown : order;
  }
}
