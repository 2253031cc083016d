package io.gridrdd.internal.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored map, in stored order. If the code is {@link DsCode#PDX}, it stands for an object, and
 * maps field names to values.
 *
 * @param comparator the comparator of a sorted map; for an object, the name of its class, if known
 */
public record StoredMap(
    int code,
    @Nullable Object comparator,
    List<@Nullable Object> keys,
    List<@Nullable Object> values) {
  @Override
  public String toString() {
    return "a map of " + keys.size();
  }

  public @Nullable Object field(String name, boolean ignoresCase) {
    int index = keys.indexOf(name);
    for (int i = 0; ignoresCase && index < 0 && i < keys.size(); i++) {
      index = name.equalsIgnoreCase(String.valueOf(keys.get(i))) ? i : -1;
    }
    return index < 0 ? null : values.get(index);
  }
}
