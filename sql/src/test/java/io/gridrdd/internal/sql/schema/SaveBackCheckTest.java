package io.gridrdd.internal.sql.schema;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SaveBackCheckTest {
  private static TypeNode typesOf(Object... values) {
    TypeNode node = new TypeNode();
    Arrays.stream(values).map(StoredTrees::of).forEach(node::add);
    return node;
  }

  private static void check(TypeNode stored, DataType type) {
    SaveBackCheck.check(
        TableColumns.of(new StructType().add(TableColumns.VALUE, type), null), stored, "/r");
  }

  private static void check(Object... values) {
    check(typesOf(values), InferredTypes.of(typesOf(values)));
  }

  @Test
  void valuesThatColumnsShowExactlyPass() {
    record Exact(BigDecimal amount, Instant at, long big, double ratio) {}
    assertThatCode(
            () ->
                check(
                    new Exact(
                        new BigDecimal("19.99"),
                        Instant.ofEpochSecond(0, 1000),
                        Long.MAX_VALUE,
                        0.1)))
        .doesNotThrowAnyException();
  }

  @Test
  void nanosecondsAreFoundAtAnyDepth() {
    record Log(List<Instant> times) {}
    assertThatThrownBy(() -> check(new Log(List.of(Instant.ofEpochSecond(0, 1)))))
        .hasMessageContainingAll("value_column.times", "microsecond");
  }

  @Test
  void aTimeZoneIsALoss() {
    assertThatThrownBy(() -> check(Instant.EPOCH.atOffset(ZoneOffset.ofHours(9))))
        .hasMessageContaining("time zones");
  }

  @Test
  void aLongThatADoubleRoundsIsALoss() {
    assertThatThrownBy(() -> check(0.5, (1L << 53) + 1)).hasMessageContaining("15 digits");
  }

  @Test
  void aListThatShowsAsTextIsALoss() {
    assertThatThrownBy(() -> check("a", List.of("b"))).hasMessageContaining("collections");
  }

  @Test
  void aDeclaredStringCarriesEveryDigit() {
    assertThatCode(() -> check(typesOf(new BigDecimal("1e-30")), DataTypes.StringType))
        .doesNotThrowAnyException();
  }
}
