package io.gridrdd.internal.mapping;

import com.google.common.collect.Iterators;
import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.wire.Projection;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entry's key and value as Java objects, on which an executor evaluates a condition that the
 * server could not decide.
 */
public record MappedEntry(@Nullable Object key, Object value) implements EntryFields {
  @Override
  public @Nullable Object get(Operand.Field field) {
    Object current = JavaTypes.plainValue(field.root() == Operand.Root.KEY ? key : value);
    for (Object step : field.path()) {
      current = current == null ? null : JavaTypes.plainValue(step(current, step));
    }
    return current;
  }

  private static @Nullable Object step(Object owner, Object step) {
    if (owner instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .filter(entry -> isKey(JavaTypes.plainValue(entry.getKey()), step))
          .findAny()
          .map(Map.Entry::getValue)
          .orElse(null);
    }
    if (step instanceof Long position) {
      int size =
          owner instanceof Collection<?> items
              ? items.size()
              : owner.getClass().isArray() ? Array.getLength(owner) : 0;
      if (position < 0 || position >= size) {
        return null;
      }
      return owner instanceof Collection<?> items
          ? Iterators.get(items.iterator(), position.intValue())
          : Array.get(owner, position.intValue());
    }
    Property property =
        UserClasses.hasFields(owner.getClass())
            ? ClassModel.of(owner.getClass()).property(step.toString())
            : null;
    return property == null ? null : property.get(owner);
  }

  private static boolean isKey(@Nullable Object key, Object step) {
    return key != null && ValueComparison.compare(key, step) == 0;
  }

  /**
   * Returns a copy of an object with only the selected fields, as a server would have sent if the
   * object were PDX.
   */
  public static Object project(Object object, Projection projection) {
    if (projection.isWhole()) {
      return object;
    }
    if (object instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> kept = new LinkedHashMap<>();
      map.forEach(
          (name, value) -> {
            Projection part = projection.of(String.valueOf(name));
            if (part != null) {
              kept.put(name, value == null ? null : project(value, part));
            }
          });
      return kept;
    }
    return !UserClasses.hasFields(object.getClass())
            || projection.ofClass(object.getClass().getName()).isWhole()
        ? object
        : Instantiator.of(object.getClass())
            .create(
                property -> {
                  Projection part = projection.of(property.name());
                  Object value = part == null ? null : property.get(object);
                  return part == null || value == null
                      ? property.absentValue()
                      : project(value, part);
                });
  }
}
