package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.StoredCollection;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypeNodeCodecTest {

  @Test
  void aTreeIsReadAsItWasWritten() {
    TypeNode order = new TypeNode();
    order.addTrait(TypeNode.Trait.OBJECT);
    order.addClassName("shop.Order");
    order.addField(0, "id").add(Long.MAX_VALUE);
    order.addField(1, "status").add(new EnumConstant("shop.Status", "PAID", 1));
    order
        .addField(2, "prices")
        .add(new StoredCollection(DsCode.ARRAY_LIST, null, List.of(new BigDecimal("123.45"))));

    assertThat(roundTrip(order))
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*collector")
        .isEqualTo(order);
  }

  @Test
  void whatOnlyClientsKnowIsNotSent() {
    TypeNode node = TypeNode.of(1);
    node.addTrait(TypeNode.Trait.ANY_TYPE);
    node.hints().addWrapper("shop.Quantity");

    TypeNode read = roundTrip(node);

    assertThat(read.has(TypeNode.Trait.ANY_TYPE)).isFalse();
    assertThat(read.hints().wrappers()).isEmpty();
  }

  private static TypeNode roundTrip(TypeNode node) {
    ByteSink out = new ByteSink();
    TypeNodeCodec.write(node, out);
    return TypeNodeCodec.read(new ByteSource(out.toBytes()));
  }
}
