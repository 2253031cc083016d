package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stored value that a statement did not change, nested in an array, map or struct column that the
 * statement did change.
 */
record UnchangedValue(Object stored) {
  /** Whether the value can be written again just as it is stored. */
  static boolean isPossible(@Nullable Object stored) {
    if (stored instanceof StoredCollection list) {
      return list.detail() == null && list.items().stream().allMatch(UnchangedValue::isPossible);
    }
    if (stored instanceof StoredMap map) {
      return map.comparator() == null
          && Stream.concat(map.keys().stream(), map.values().stream())
              .allMatch(UnchangedValue::isPossible);
    }
    // An array is written differently in an array field and in an OBJECT field, so it is rebuilt.
    return stored == null || !(stored instanceof StoredObject || stored.getClass().isArray());
  }

  /** Returns the value in a form that ObjectWriter accepts, with nested PDX as its stored bytes. */
  Object toWrite() {
    return requireNonNull(toWrite(stored));
  }

  private static @Nullable Object toWrite(@Nullable Object stored) {
    if (stored instanceof StoredCollection list) {
      return new StoredCollection(list.code(), null, allToWrite(list.items()));
    }
    if (stored instanceof StoredMap map) {
      return new StoredMap(map.code(), null, allToWrite(map.keys()), allToWrite(map.values()));
    }
    return stored instanceof PdxRecord record
        ? new RawValue(record.toBytes())
        : stored instanceof OpaqueValue opaque ? opaque.original() : stored;
  }

  private static List<@Nullable Object> allToWrite(List<@Nullable Object> stored) {
    List<@Nullable Object> values = new ArrayList<>(stored);
    values.replaceAll(UnchangedValue::toWrite);
    return values;
  }
}
