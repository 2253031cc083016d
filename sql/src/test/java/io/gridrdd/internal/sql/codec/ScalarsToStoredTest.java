package io.gridrdd.internal.sql.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.EnumConstant;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ScalarsToStoredTest {

  @Test
  void textBecomesTheStoredUuid() {
    UUID id = new UUID(1, 2);
    assertThat(ScalarsToStored.toTemplate(id.toString(), TypeNode.of(new UUID(0, 0)), "id"))
        .isEqualTo(id);
  }

  @Test
  void textBecomesTheStoredEnumsConstant() {
    TypeNode days = TypeNode.of(StoredTrees.of(DayOfWeek.MONDAY));
    assertThat(ScalarsToStored.toTemplate("FRIDAY", days, "day")).isEqualTo(DayOfWeek.FRIDAY);
  }

  @Test
  void aNumberTooLargeForTheStoredClassIsRefused() {
    assertThatThrownBy(() -> ScalarsToStored.toType(ScalarType.BYTE, 300, "age"))
        .isInstanceOf(GridDataException.class)
        .hasMessageContainingAll("300", "age", "Byte");
  }

  @Test
  void aConstantThatTheJobLacksIsLeftForTheGridToFind() {
    TypeNode days = TypeNode.of(StoredTrees.of(DayOfWeek.MONDAY));
    assertThat(ScalarsToStored.toTemplate("HOLIDAY", days, "day"))
        .isEqualTo(new EnumConstant(DayOfWeek.class.getName(), "HOLIDAY", -1));
  }

  @Test
  void aNullIsRefusedBecauseTheFieldIsPrimitive() {
    assertThatThrownBy(() -> ScalarsToStored.toType(ScalarType.INT, null, "visits"))
        .hasMessageContainingAll("null in visits", "the primitive int", "coalesce");
  }

  @Test
  void digitsAreRefusedForANumberBecauseTheyAreText() {
    assertThatThrownBy(() -> ScalarsToStored.toType(ScalarType.LONG, "9", "id"))
        .hasMessageContainingAll("the text '9'", "java.lang.Long");
  }

  @Test
  void microsecondsAreRefusedForADate() {
    assertThatThrownBy(
            () -> ScalarsToStored.toType(ScalarType.DATE, Instant.ofEpochSecond(0, 1000), "at"))
        .hasMessageContainingAll("at", "java.util.Date");
  }

  @Test
  void onlyAnInferredColumnsPaddingIsRemoved() {
    assertThat(ScalarsToStored.withoutPadding(new BigDecimal("100").setScale(18)))
        .isEqualTo(new BigDecimal("100"));
    assertThat(ScalarsToStored.withoutPadding(new BigDecimal("1.50")))
        .isEqualTo(new BigDecimal("1.50"));
  }
}
