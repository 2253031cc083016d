package io.gridrdd.internal.stored;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object as its named fields, where there are no PDX bytes: a struct of a row, or an object that
 * a client has deserialized and taken apart.
 *
 * @param className null for a struct
 */
public record StoredObject(
    @Nullable String className, List<String> names, List<@Nullable Object> values) {
  public static StoredObject struct(List<String> names, List<@Nullable Object> values) {
    return new StoredObject(null, names, values);
  }

  public @Nullable Object field(String name, boolean ignoresCase) {
    int index = names.indexOf(name);
    for (int i = 0; ignoresCase && index < 0 && i < names.size(); i++) {
      index = name.equalsIgnoreCase(names.get(i)) ? i : -1;
    }
    return index < 0 ? null : values.get(index);
  }

  /** Returns a map from each field's name to its value. */
  public StoredMap toMap() {
    return new StoredMap(DsCode.HASH_MAP, null, new ArrayList<>(names), values);
  }

  @Override
  public String toString() {
    return "an object with the fields " + names;
  }
}
