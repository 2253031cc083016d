package io.gridrdd.it.types;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Primitives;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Converts JSON as Geode's JSONFormatter does, which the in-memory grid cannot call. */
final class Documents {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Documents() {}

  static Object stored(String text) {
    try {
      return stored(JSON.readTree(text));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  private static Object stored(JsonNode node) {
    List<Object> values = new ArrayList<>();
    node.forEach(child -> values.add(stored(child)));
    if (node.isArray()) {
      return new StoredCollection(DsCode.LINKED_LIST, null, values);
    }
    if (node.isObject()) {
      List<PdxShape.Slot> slots = new ArrayList<>();
      node.fieldNames()
          .forEachRemaining(
              name -> slots.add(new PdxShape.Slot(name, pdxTypeOf(values.get(slots.size())))));
      return new PdxFields(new PdxShape(PdxShape.JSON_CLASS, false, slots), values);
    }
    if (node.isInt()) {
      return Stream.of(ScalarType.BYTE, ScalarType.SHORT, ScalarType.INT)
          .map(type -> type.convert(node.intValue()))
          .filter(Objects::nonNull)
          .findFirst()
          .orElseThrow();
    }
    return node.isNumber()
        ? node.numberValue()
        : node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
  }

  private static PdxFieldType pdxTypeOf(Object value) {
    return value instanceof Number || value instanceof Boolean
        ? PdxFieldType.of(Primitives.unwrap(value.getClass()))
        : PdxFieldType.OBJECT;
  }
}
