package io.gridrdd.internal.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;

class InferredTypesTest {
  private static TypeNode typesOf(Object... values) {
    TypeNode node = new TypeNode();
    Arrays.stream(values).map(StoredTrees::of).forEach(node::add);
    return node;
  }

  @Test
  void aSmallDecimalLeavesRoomForAnyLaterOne() {
    assertThat(InferredTypes.of(typesOf(new BigDecimal("20"))))
        .isEqualTo(DataTypes.createDecimalType(38, 18));
  }

  @Test
  void aHugeDecimalReducesTheScale() {
    assertThat(InferredTypes.of(typesOf(new BigDecimal("1e29"))))
        .isEqualTo(DataTypes.createDecimalType(38, 8));
  }

  @Test
  void mixedNumbersTakeTheWidestType() {
    assertThat(InferredTypes.of(typesOf(1, 2L))).isEqualTo(DataTypes.LongType);
    assertThat(InferredTypes.of(typesOf(1, 2.5))).isEqualTo(DataTypes.DoubleType);
  }

  @Test
  void aTimeWithNanosecondsIsATimestamp() {
    assertThat(InferredTypes.of(typesOf(Instant.ofEpochSecond(0, 1))))
        .isEqualTo(DataTypes.TimestampType);
  }

  @Test
  void aListBesideAScalarIsText() {
    assertThat(InferredTypes.of(typesOf(1, List.of(1)))).isEqualTo(DataTypes.StringType);
  }
}
