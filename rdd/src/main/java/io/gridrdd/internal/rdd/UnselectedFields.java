package io.gridrdd.internal.rdd;

import com.google.common.base.Defaults;
import com.google.common.primitives.Primitives;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.RecordProbe;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.wire.Projection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one value that a {@code select} did not ask for, by field path. {@link
 * ProjectionGuard} and {@link AnnotatedKeys} use it to recognize a partly filled object.
 */
final class UnselectedFields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
  private final boolean isMap;
  private boolean hasContent;

  /** Inspects a value, which may be an object, a map, or a DataFrame row that is being saved. */
  UnselectedFields(Object value, Projection selected) {
    isMap = value instanceof Map;
    addFieldsOf(value, selected, "");
  }

  private void addFieldsOf(Object container, Projection selected, String prefix) {
    if (container instanceof Map<?, ?> map) {
      map.forEach((name, value) -> add(String.valueOf(name), value, false, selected, prefix));
    } else if (container instanceof PdxFields row) {
      for (int i = 0; i < row.values().size(); i++) {
        add(row.shape().slots().get(i).name(), row.values().get(i), false, selected, prefix);
      }
    } else if (UserClasses.hasFields(container.getClass())) {
      for (Property field : ClassModel.of(container.getClass()).properties()) {
        // A record's constructor may replace null with a default, so a value in such a field does
        // not show that the field was read.
        boolean mayBeDefaulted =
            RecordProbe.effectOn(container.getClass(), field.name()) != RecordProbe.Effect.NONE;
        add(field.name(), field.get(container), mayBeDefaulted, selected, prefix);
      }
    }
  }

  private void add(
      String name,
      @Nullable Object value,
      boolean mayBeDefaulted,
      Projection selected,
      String prefix) {
    Projection selectedWithin = selected.of(name);
    if (selectedWithin == null) {
      values.put(prefix + name, value);
      hasContent |=
          !mayBeDefaulted
              && value != null
              && !value.equals(Defaults.defaultValue(Primitives.unwrap(value.getClass())));
    } else if (!selectedWithin.isWhole() && value != null) {
      addFieldsOf(value, selectedWithin, prefix + name + ".");
    }
  }

  /**
   * Returns true if the fields are as a select leaves them: null, zero or false, or absent from a
   * map. An object that has no unselected fields is whole, so it gives false.
   */
  boolean areAllEmpty() {
    return !hasContent && (isMap || !values.isEmpty());
  }

  /** Returns the paths of the fields whose values would be lost if this value were replaced. */
  List<String> lostTo(UnselectedFields replacement) {
    return values.keySet().stream()
        .filter(path -> values.get(path) != null)
        .filter(path -> !Objects.deepEquals(values.get(path), replacement.values.get(path)))
        .toList();
  }
}
