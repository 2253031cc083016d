package io.gridrdd.internal.sql.column;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedFormulaTest {
  private static final PredicateTranslator FIELDS =
      new PredicateTranslator(
          TableColumns.ofFields(
              StructType.fromDDL(
                  "i int, l bigint, d double, cents decimal(9,2), fine decimal(18,10), wide"
                      + " decimal(30,2)"),
              false),
          true);

  /** Returns the formula for a table in which no stored long is further from zero than this. */
  private static BoundedFormula of(String left, String operator, String right, long magnitude) {
    Expression[] sides = {Expressions.column(left), Expressions.column(right)};
    Map<String, Long> magnitudes = new HashMap<>(Map.of(left, magnitude));
    magnitudes.put(right, magnitude);
    return BoundedFormula.of(
        new GeneralScalarExpression(operator, sides),
        FIELDS,
        new TableVersion(List.of(), magnitudes, 0, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i | * | i | 46339 | INT",
        "i | + | i | 1073741822 | INT",
        "l | * | l | 3037000498 | BIGINT",
        "d | * | d | 9223372036854775807 | DOUBLE",
        "cents | * | cents | 999999999 | DECIMAL(19,4)",
        "cents | - | fine | 999999999 | DECIMAL(19,10)"
      })
  void arithmeticThatCannotOverflowHasSparksType(
      String left, String operator, String right, long magnitude, String type) {
    assertThat(of(left, operator, right, magnitude).type().sql()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({
    "i, *, i, 46341",
    "i, +, i, 1073741824",
    "l, *, l, 3037000500",
    "cents, +, fine, 999999999999",
    "wide, +, cents, 1",
    "i, /, i, 1",
    "i, +, l, 1"
  })
  void sparkComputesWhatCouldOverflowOrRound(
      String left, String operator, String right, long magnitude) {
    assertThat(of(left, operator, right, magnitude)).isNull();
  }
}
