package io.gridrdd.internal.sql.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.LiteralValue;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

class PredicateTranslatorTest {
  private final PredicateTranslator translator =
      new PredicateTranslator(
          TableColumns.of(
              StructType.fromDDL("qty int, price double, name string, tags array<string>"), null));

  private static Predicate predicate(String name, Expression... children) {
    return new Predicate(name, children);
  }

  private static Expression column(String name) {
    return Expressions.column(name);
  }

  private static Expression text(String value) {
    return new LiteralValue<>(UTF8String.fromString(value), DataTypes.StringType);
  }

  private TruthValue evaluate(Predicate predicate, Object value) {
    return translator.translate(predicate).test(field -> value, List.of());
  }

  @Test
  void aLiteralOnTheLeftMirrorsTheOperator() {
    Predicate aboveFive = predicate("<", Expressions.literal(5), column("qty"));
    assertThat(evaluate(aboveFive, 6)).isEqualTo(TruthValue.TRUE);
    assertThat(evaluate(aboveFive, 4)).isEqualTo(TruthValue.FALSE);
  }

  @Test
  void nullSafeEqualityIsFalseRatherThanUnknownForNull() {
    assertThat(evaluate(predicate("<=>", column("qty"), Expressions.literal(5)), null))
        .isEqualTo(TruthValue.FALSE);
  }

  @Test
  void wildcardsInAPrefixStayText() {
    Predicate prefix = predicate("STARTS_WITH", column("name"), text("10%_"));
    assertThat(evaluate(prefix, "10%_off")).isEqualTo(TruthValue.TRUE);
    assertThat(evaluate(prefix, "100 off")).isEqualTo(TruthValue.FALSE);
  }

  @Test
  void anOrWithOneUntranslatableSideIsDeclinedWhole() {
    Predicate known = predicate("=", column("qty"), Expressions.literal(5));
    assertThat(
            translator.translate(predicate("OR", known, predicate("=", column("tags"), text("a")))))
        .isNull();
  }

  @Test
  void aLiteralOfAnotherTypeIsDeclined() {
    assertThat(translator.translate(predicate("=", column("qty"), Expressions.literal(5.5))))
        .isNull();
  }

  @Test
  void aListWithAFloatingZeroIsDeclined() {
    assertThat(
            translator.translate(
                predicate(
                    "IN", column("price"), Expressions.literal(0.0), Expressions.literal(1.0))))
        .isNull();
  }

  @Test
  void aLongChainOfOrsDoesNotCountAsDeepNesting() {
    Predicate chain = predicate("=", column("qty"), Expressions.literal(0));
    for (int i = 1; i < 500; i++) {
      chain = predicate("OR", chain, predicate("=", column("qty"), Expressions.literal(i)));
    }
    assertThat(evaluate(chain, 499)).isEqualTo(TruthValue.TRUE);
  }
}
