package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a condition's field out of a stored key or value. */
public final class StoredFieldReader {
  private StoredFieldReader() {}

  /**
   * Returns the value that the mapped object would hold in a field. Returns {@link
   * EntryFields#UNDECIDED} if mapping would need the user's code, or would fail.
   */
  public static @Nullable Object read(@Nullable Object root, Operand.Field field) {
    Operand.Reading reading = field.reading();
    if (reading == Operand.Reading.COMPUTED) {
      return EntryFields.UNDECIDED;
    }
    Object value = root;
    List<Object> path = field.path();
    for (int i = 0; i < path.size(); i++) {
      if (value == null) {
        return reading == Operand.Reading.COPIED ? EntryFields.UNDECIDED : null;
      }
      if (value instanceof PdxRecord record && path.get(i) instanceof String name) {
        if (!field.trust().allows(i, record.shape())) {
          return EntryFields.UNDECIDED;
        }
        int index = record.shape().indexOf(name, field.ignoresCase());
        if (index < 0 && reading == Operand.Reading.PRIMITIVE && i == path.size() - 1) {
          return field.type().zero();
        }
        value = index < 0 ? null : record.value(index);
      } else {
        value =
            value instanceof StoredObject object
                ? object.field(path.get(i).toString(), field.ignoresCase())
                : element(value, path.get(i));
      }
    }
    if (value == null) {
      return reading == Operand.Reading.NULLABLE ? null : EntryFields.UNDECIDED;
    }
    Object converted =
        value == EntryFields.UNDECIDED
                || value instanceof OpaqueValue
                || LegacyTimes.dependsOnZone(value, field)
            ? null
            : field.precision().read(field.type(), value);
    boolean fits =
        converted != null
            && (field.enumNames().isEmpty() || field.enumNames().contains(converted.toString()));
    return fits ? converted : EntryFields.UNDECIDED;
  }

  private static @Nullable Object element(Object container, Object step) {
    if (container instanceof StoredMap map) {
      // A key of another type might match once it is mapped, as when text becomes a date.
      boolean mayBeThere = false;
      for (int i = 0; i < map.keys().size(); i++) {
        Object key = map.keys().get(i);
        int order = key == null ? 1 : ValueComparison.compare(key, step);
        if (order == 0) {
          return map.values().get(i);
        }
        mayBeThere |= order == ValueComparison.UNORDERED;
      }
      return mayBeThere ? EntryFields.UNDECIDED : null;
    }
    if (step instanceof Long position && container instanceof StoredCollection stored) {
      return position >= 0 && position < stored.items().size()
          ? stored.items().get(position.intValue())
          : null;
    }
    if (step instanceof Long position && container.getClass().isArray()) {
      return position >= 0 && position < Array.getLength(container)
          ? Array.get(container, position.intValue())
          : null;
    }
    return EntryFields.UNDECIDED;
  }
}
