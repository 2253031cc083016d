package io.gridrdd.internal.sql.codec;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts the plain Java values of a {@link ColumnMapping} to values for a JSON document, in the
 * form that Geode's JSONFormatter stores. A document's fields have no fixed types, so no template
 * is needed. A scalar for which JSON has no type, such as a date, becomes ISO text.
 */
final class JavaToDocument {
  private JavaToDocument() {}

  static @Nullable Object of(@Nullable Object value) {
    if (value instanceof UnchangedValue unchanged) {
      return unchanged.toWrite();
    }
    if (value instanceof BigDecimal decimal) {
      return ScalarsToStored.withoutPadding(decimal);
    }
    if (value instanceof StoredObject struct) {
      List<PdxShape.Slot> slots =
          struct.names().stream()
              .map(name -> new PdxShape.Slot(name, PdxFieldType.OBJECT))
              .toList();
      return new PdxFields(new PdxShape(PdxShape.JSON_CLASS, false, slots), allOf(struct.values()));
    }
    if (value instanceof PdxFields) {
      throw CodecErrors.variantInDocument();
    }
    if (value instanceof StoredMap map) {
      return new StoredMap(map.code(), null, map.keys(), allOf(map.values()));
    }
    if (value instanceof StoredCollection list) {
      return new StoredCollection(DsCode.LINKED_LIST, null, allOf(list.items()));
    }
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof byte[]
        ? value
        : ScalarType.text(value);
  }

  private static List<@Nullable Object> allOf(List<@Nullable Object> values) {
    List<@Nullable Object> converted = new ArrayList<>(values);
    converted.replaceAll(JavaToDocument::of);
    return converted;
  }
}
