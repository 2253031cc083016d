package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TypeNodeTest {

  @Test
  void nullsTellNothingAboutTheType() {
    assertThat(TypeNode.of(null).isBlank()).isTrue();
  }

  @Test
  void oneNodeHoldsUnrelatedTypes() {
    TypeNode node = TypeNode.of(1);
    node.add("one");

    assertThat(node.scalars().types()).containsExactly(ScalarType.INT, ScalarType.STRING);
  }

  @Test
  void decimalsWidenToHoldEveryValue() {
    TypeNode node = TypeNode.of(new BigDecimal("123.4"));
    node.merge(TypeNode.of(new BigDecimal("0.567")));

    assertThat(node.scalars().integerDigits()).isEqualTo(3);
    assertThat(node.scalars().scale()).isEqualTo(3);
  }

  @Test
  void columnOrderDoesNotDependOnWhichObjectCameFirst() {
    TypeNode forwards = objectWith("id", "name");
    forwards.merge(objectWith("id", "city"));
    TypeNode backwards = objectWith("id", "city");
    backwards.merge(objectWith("id", "name"));

    assertThat(forwards.orderedFields())
        .extracting(Map.Entry::getKey)
        .containsExactly("id", "city", "name");
    assertThat(backwards.orderedFields())
        .extracting(Map.Entry::getKey)
        .containsExactly("id", "city", "name");
  }

  @Test
  void aColumnPrefersTheFieldInItsOwnLetterCase() {
    assertThat(objectWith("ID", "id").fieldNameFor("id")).isEqualTo("id");
    assertThat(objectWith("ID").fieldNameFor("id")).isEqualTo("ID");
  }

  private static TypeNode objectWith(String... fields) {
    TypeNode node = new TypeNode();
    for (int i = 0; i < fields.length; i++) {
      node.addField(i, fields[i]);
    }
    return node;
  }
}
