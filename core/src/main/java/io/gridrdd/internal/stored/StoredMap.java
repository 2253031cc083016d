package io.gridrdd.internal.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored map, in stored order.
 *
 * @param comparator the comparator of a sorted map
 */
public record StoredMap(
    int code,
    @Nullable Object comparator,
    List<@Nullable Object> keys,
    List<@Nullable Object> values) {
  /** Returns the entries of a map, or the fields of an object, or null for any other value. */
  public static @Nullable StoredMap entriesOf(@Nullable Object stored) {
    if (stored instanceof PdxRecord record) {
      return record.toMap();
    }
    return stored instanceof StoredObject object
        ? object.toMap()
        : stored instanceof StoredMap map ? map : null;
  }

  @Override
  public String toString() {
    return "a map of " + keys.size();
  }
}
