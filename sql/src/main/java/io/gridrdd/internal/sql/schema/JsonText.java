package io.gridrdd.internal.sql.schema;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows an object or a collection in a string column as JSON, as Spark's JSON reader does for a
 * field of mixed types.
 */
public final class JsonText {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private JsonText() {}

  static boolean isComposite(Object stored) {
    return stored instanceof PdxRecord
        || stored instanceof StoredObject
        || stored instanceof StoredMap
        || stored instanceof StoredCollection
        || stored.getClass().isArray();
  }

  /**
   * Returns a value's JSON. For an object whose class has no fields, returns the simple name of the
   * class.
   */
  static String of(Column column, Object stored) {
    String className = classWithoutFields(stored);
    if (className != null) {
      return StoredTrees.simpleName(className);
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.getFactory().createGenerator(text)) {
      write(column, stored, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static @Nullable String classWithoutFields(Object stored) {
    if (stored instanceof PdxRecord record) {
      return record.shape().slots().isEmpty()
              && record.shape().hasDomainClass()
              && !record.shape().isJson()
          ? record.shape().className()
          : null;
    }
    return stored instanceof StoredObject object && object.names().isEmpty()
        ? object.className()
        : null;
  }

  private static void write(Column column, @Nullable Object stored, JsonGenerator out)
      throws IOException {
    Object value =
        OpaqueValue.unwrap(
            stored instanceof PdxRecord record ? StoredTrees.byRule(record) : stored);
    if (value instanceof OpaqueValue) {
      throw column.mismatch(value);
    }
    StoredMap map = StoredMap.entriesOf(value);
    if (map != null) {
      out.writeStartObject();
      for (int i = 0; i < map.keys().size(); i++) {
        Object key = OpaqueValue.unwrap(map.keys().get(i));
        out.writeFieldName(
            key == null
                ? "null"
                : isComposite(key) || key instanceof OpaqueValue
                    ? of(column, key)
                    : ScalarType.text(key));
        write(column, map.values().get(i), out);
      }
      out.writeEndObject();
    } else if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof byte[]) {
      out.writeObject(value);
    } else if (isComposite(value)) {
      out.writeStartArray();
      for (Object item :
          value instanceof StoredCollection list
              ? list.items()
              : PrimitiveArrayCodec.itemsOf(value)) {
        write(column, item, out);
      }
      out.writeEndArray();
    } else {
      out.writeString(ScalarType.text(value));
    }
  }

  /**
   * Returns the value to store when an UPDATE sets a document's field to a string. If the old value
   * was an array, an object, a number or a boolean, and the string is JSON of the same kind, it is
   * parsed. Editing an array's text therefore leaves an array. Any other string stays a string.
   */
  public static @Nullable Object parseLike(Object old, String text) {
    try {
      JsonNode parsed = JSON.readTree(text);
      boolean isSameKind =
          isComposite(old)
              ? parsed.isContainerNode()
              : old instanceof Number
                  ? parsed.isNumber()
                  : old instanceof Boolean && parsed.isBoolean();
      // The text stays text if parsing would change it, as by rounding a long number to a double.
      return isSameKind
              && (parsed.isContainerNode()
                  ? text.replaceAll("\\s", "").equals(parsed.toString().replaceAll("\\s", ""))
                  : text.equals(parsed.toString()))
          ? treeOf(parsed)
          : text;
    } catch (JsonProcessingException isPlainText) {
      return text;
    }
  }

  private static @Nullable Object treeOf(JsonNode node) {
    if (!node.isContainerNode()) {
      return node.isNumber()
          ? node.numberValue()
          : node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
    }
    List<String> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    node.fieldNames().forEachRemaining(names::add);
    node.forEach(child -> values.add(treeOf(child)));
    return node.isArray()
        ? new StoredCollection(DsCode.LINKED_LIST, null, values)
        : StoredObject.struct(names, values);
  }
}
