package io.gridrdd.internal.rdd;

import com.google.common.base.Defaults;
import com.google.common.primitives.Primitives;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.wire.Projection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one value that a {@code select} did not ask for. {@link AnnotatedKeys} uses it to
 * recognize a partly filled object.
 */
final class UnselectedFields {

  private final boolean isMap;
  private boolean hasFields;
  private boolean hasContent;

  /** Inspects a value, which may be an object or a map. */
  UnselectedFields(Object value, Projection selected) {
    isMap = value instanceof Map;
    addFieldsOf(value, selected);
  }

  private void addFieldsOf(Object container, Projection selected) {
    if (container instanceof Map<?, ?> map) {
      map.forEach((name, value) -> add(String.valueOf(name), value, selected));

    } else if (UserClasses.hasFields(container.getClass())) {
      for (Property field : ClassModel.of(container.getClass()).properties()) {
        add(field.name(), field.get(container), selected);
      }
    }
  }

  private void add(String name, @Nullable Object value, Projection selected) {
    Projection selectedWithin = selected.of(name);
    if (selectedWithin == null) {
      hasFields = true;
      hasContent |=
          value != null
              && !value.equals(Defaults.defaultValue(Primitives.unwrap(value.getClass())));
    } else if (!selectedWithin.isWhole() && value != null) {
      addFieldsOf(value, selectedWithin);
    }
  }

  /**
   * Returns true if the fields are as a select leaves them: null, zero or false, or absent from a
   * map. An object that has no unselected fields is whole, so it gives false.
   */
  boolean areAllEmpty() {
    return !hasContent && (isMap || hasFields);
  }
}
