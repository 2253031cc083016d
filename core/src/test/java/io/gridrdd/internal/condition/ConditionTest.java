package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConditionTest {

  private static final Operand ONE = new Operand.Literal(1);
  private static final Condition TRUE = new Condition.Compare(ONE, Operator.EQUAL, ONE);
  private static final Condition FALSE = new Condition.Not(TRUE);
  private static final Condition UNKNOWN =
      new Condition.Compare(ONE, Operator.EQUAL, new Operand.Literal(null));
  private static final Condition UNDECIDED =
      new Condition.IsNull(
          new Operand.Field(
              Operand.Root.VALUE,
              List.of("total"),
              ScalarType.INT,
              Operand.Reading.COMPUTED,
              List.of()));

  @Test
  void aComparisonWithNullStaysUnknownUnderNot() {
    assertThat(truthOf(new Condition.Not(UNKNOWN))).isEqualTo(TruthValue.UNKNOWN);
  }

  @Test
  void aFalseChildSettlesAnAndThatHasAnUndecidedOne() {
    assertThat(truthOf(UNDECIDED.and(FALSE))).isEqualTo(TruthValue.FALSE);
  }

  @Test
  void aTrueChildSettlesAnOrThatHasAnUndecidedOne() {
    assertThat(truthOf(new Condition.Or(List.of(UNDECIDED, TRUE)))).isEqualTo(TruthValue.TRUE);
  }

  @Test
  void undecidedTakesPrecedenceOverUnknownInEitherOrder() {
    assertThat(truthOf(new Condition.Or(List.of(UNDECIDED, UNKNOWN))))
        .isEqualTo(TruthValue.UNDECIDED);
    assertThat(truthOf(new Condition.Or(List.of(UNKNOWN, UNDECIDED))))
        .isEqualTo(TruthValue.UNDECIDED);
  }

  private static TruthValue truthOf(Condition condition) {
    return condition.test(field -> EntryFields.UNDECIDED, List.of());
  }
}
