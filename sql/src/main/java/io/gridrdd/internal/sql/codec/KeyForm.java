package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.stored.StoredObject;
import io.gridrdd.internal.write.KeyParts;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the values of a row's key columns become a key of the class that the region's keys have. */
public sealed interface KeyForm extends Serializable {
  /** The keys of a table, or of a region that has none to follow. */
  KeyForm OF_COLUMNS = new Scalar(ScalarType.ANY);

  Object keyOf(KeyColumns keys, TableColumns columns, Function<String, Object> values);

  /** Strings, numbers and the like. */
  record Scalar(ScalarType type) implements KeyForm {
    @Override
    public Object keyOf(KeyColumns keys, TableColumns columns, Function<String, Object> values) {
      // Geode treats 1 and 1L as different keys, so a new key takes the class of the existing ones.
      return type == ScalarType.ANY
              || keys.names().size() > 1
              || (type == ScalarType.STRING && keys.isOneComposedColumn(columns))
          ? keys.keyOf(values)
          : ScalarsToStored.toType(
              type == ScalarType.STRING ? ScalarType.TEXT : type,
              values.apply(keys.names().get(0)),
              "the key");
    }
  }

  /**
   * Objects with a field for each key column, or for each field of the one struct column.
   *
   * @param type their class, or null if the job lacks it and a server must build them
   */
  record Composite(@Nullable Class<?> type) implements KeyForm {
    @Override
    public Object keyOf(KeyColumns keys, TableColumns columns, Function<String, Object> values) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      if (keys.names().size() == 1
          && values.apply(keys.names().get(0)) instanceof StoredObject struct) {
        IntStream.range(0, struct.names().size())
            .forEach(i -> fields.put(struct.names().get(i), struct.values().get(i)));
      } else {
        keys.names().forEach(name -> fields.put(name, values.apply(name)));
      }
      return type == null ? partsOf(fields) : objectOf(type, fields);
    }

    private static KeyParts partsOf(Map<String, @Nullable Object> fields) {
      Map<String, Object> parts = new LinkedHashMap<>();
      fields.forEach(
          (name, value) -> {
            if (value == null || value instanceof StoredObject) {
              throw new GridDataException(
                  "Field "
                      + name
                      + " of its key is null or an object, so the key needs its class."
                      + " Give that as key.class.");
            }
            parts.put(
                name,
                value instanceof BigDecimal decimal
                    ? ScalarsToStored.withoutPadding(decimal)
                    : value);
          });
      return new KeyParts(parts);
    }

    private static final ClassValue<TypeNode> TEMPLATES =
        new ClassValue<>() {
          @Override
          protected TypeNode computeValue(Class<?> type) {
            TypeNode template = ClassToTypeNode.of(type);
            // The object is made from its fields here, however its class serializes it afterwards.
            template.removeTrait(TypeNode.Trait.CUSTOM_FORM);
            return template;
          }
        };

    private static Object objectOf(Class<?> type, Map<String, @Nullable Object> fields) {
      TypeNode template = TEMPLATES.get(type);
      if (fields.size() != template.fields().size()
          || fields.keySet().stream().anyMatch(name -> template.fieldNameFor(name) == null)) {
        throw CodecErrors.otherKeyFields(
            type.getName(), template.fields().keySet(), fields.keySet());
      }
      StoredObject struct =
          StoredObject.struct(new ArrayList<>(fields.keySet()), new ArrayList<>(fields.values()));
      return requireNonNull(
          StoredTrees.toObject(new JavaToStored().value(struct, template, "the key"), type));
    }
  }
}
