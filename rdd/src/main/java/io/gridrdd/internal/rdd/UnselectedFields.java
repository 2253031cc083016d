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

/** The fields of one value that a select did not ask for, by their paths. */
final class UnselectedFields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
  private final boolean isMap;
  private boolean hasContent;

  /** The value may be an object, a map, or a DataFrame's row on its way to the grid. */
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
        // What a record's constructor puts in place of null is no sign that the field was read.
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

  /** Whether they are as the select leaves them: null or zero, or absent from a map. */
  boolean areAllEmpty() {
    return !hasContent && (isMap || !values.isEmpty());
  }

  /** Those whose values would be gone if another value replaced this one. */
  List<String> lostTo(UnselectedFields replacement) {
    return values.keySet().stream()
        .filter(path -> values.get(path) != null)
        .filter(path -> !Objects.deepEquals(values.get(path), replacement.values.get(path)))
        .toList();
  }
}
