package io.gridrdd.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operator;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WireTest {

  private static final Operand.Field PRICE =
      new Operand.Field(
          Operand.Root.VALUE,
          List.of("lines", 0L, "price"),
          ScalarType.DECIMAL,
          Operand.Reading.COPIED,
          List.of(),
          new Precision(10, 2, true),
          true);
  private static final Operand.Field STATUS =
      new Operand.Field(
          Operand.Root.KEY,
          List.of("status"),
          ScalarType.STRING,
          Operand.Reading.NULLABLE,
          List.of("NEW", "PAID"));

  static List<Condition> conditions() {
    Condition isNull = new Condition.IsNull(STATUS);
    return List.of(
        Condition.always(),
        isNull,
        new Condition.Not(isNull),
        new Condition.Or(List.of(isNull, new Condition.Not(isNull))),
        new Condition.Compare(PRICE, Operator.AT_MOST, new Operand.Literal(new BigDecimal("1.50"))),
        new Condition.In(STATUS, new Operand.Parameter(1)),
        new Condition.Like(STATUS, new Operand.Literal(null)));
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void aConditionIsReadAsItWasWritten(Condition condition) {
    assertThat(roundTrip(condition)).isEqualTo(condition);
  }

  @Test
  void everyKindOfConditionHasASample() {
    assertThat(conditions())
        .<Class<?>>map(Condition::getClass)
        .contains(Condition.class.getPermittedSubclasses());
  }

  @Test
  void anInListKeepsItsNull() {
    InList read = (InList) roundTripValue(new InList(Arrays.asList(1, null)));

    assertThat(read.values()).containsExactly(1L);
    assertThat(read.hasNull()).isTrue();
  }

  @Test
  void aPatternKeepsItsEscapeCharacter() {
    LikePattern read = (LikePattern) roundTripValue(new LikePattern("5!%", '!'));

    assertThat(read.matches("5%")).isTrue();
  }

  @Test
  void refusesATreeThatIsTooDeep() {
    Condition deep =
        Stream.iterate(Condition.always(), Condition.Not::new).skip(300).findFirst().orElseThrow();

    assertThatThrownBy(() -> roundTrip(deep)).hasMessageContaining("above the limit of 256");
  }

  @Test
  void refusesAnUnknownKindOfCondition() {
    assertThatThrownBy(() -> Wire.read(Condition.class, new ByteSource(new byte[] {99})))
        .hasMessageContaining("unknown Condition");
  }

  private static Condition roundTrip(Condition condition) {
    ByteSink out = new ByteSink();
    Wire.write(Condition.class, condition, out);
    return Wire.read(Condition.class, new ByteSource(out.toBytes()));
  }

  private static Object roundTripValue(Object value) {
    ByteSink out = new ByteSink();
    Wire.write(Object.class, value, out);
    return Wire.read(Object.class, new ByteSource(out.toBytes()));
  }
}
