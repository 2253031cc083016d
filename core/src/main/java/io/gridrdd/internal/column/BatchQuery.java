package io.gridrdd.internal.column;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import java.io.Serializable;
import java.util.List;

/** What a scan of a column table wants from each batch. */
public sealed interface BatchQuery extends Serializable {
  /**
   * Asks for some fields of the matching rows.
   *
   * @param maxRows the most rows to return from one batch
   * @param withPositions whether the result must say where in the batch each row is
   */
  record Fields(List<String> names, int maxRows, boolean withPositions) implements BatchQuery {}

  /**
   * Asks for partial aggregates of the matching rows. Each result row has a group's {@code groupBy}
   * fields, followed by its measures. A group gets several result rows if a sum is too large for a
   * single row.
   */
  record Groups(List<Operand.Field> groupBy, List<Measure> measures) implements BatchQuery {}

  /** Asks for the key of every entry, with the memory that its value takes as the row's weight. */
  record Keys() implements BatchQuery {}

  /**
   * One aggregate function and its input.
   *
   * @param input the value to aggregate, which is a constant for {@code count(*)}
   * @param type the input's type
   * @param maxDigits for a sum of decimals, how many digits a partial sum may have; otherwise 0
   */
  record Measure(Aggregate.Function function, Formula input, ScalarType type, int maxDigits)
      implements Serializable {}
}
