package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unchanged parts of an updated array, map or struct.
 *
 * <p>Spark passes the whole column value to an UPDATE, and reading that value may have rounded its
 * parts or turned them into text. If a part of the new value equals what an old part was read as,
 * the old stored part is written again, with its class and its full precision. An instance holds
 * the old parts at one level of nesting.
 */
final class UnchangedParts {
  private final Column column;
  private final List<Object> oldParts;
  private final Map<@Nullable Object, Deque<Object>> byShownValue = new HashMap<>();
  private final Map<Integer, UnchangedParts> parts = new HashMap<>();

  private UnchangedParts(Column column, Stream<? extends @Nullable Object> stored) {
    this.column = column;
    oldParts =
        stored
            .<@Nullable Object>map(
                value -> column.hasPdxWrapper() ? column.applyTypeRule(value) : value)
            .filter(value -> OpaqueValue.unwrap(value) != null)
            .<Object>map(Objects::requireNonNull)
            .toList();
    for (Object oldPart : oldParts) {
      if (UnchangedValue.isPossible(oldPart)) {
        byShownValue
            .computeIfAbsent(comparable(shown(column, oldPart)), unused -> new ArrayDeque<>())
            .add(oldPart);
      }
    }
  }

  /**
   * Returns the new value, with an {@link UnchangedValue} in place of each part that the old value
   * also had.
   */
  static @Nullable Object keptIn(Column column, @Nullable Object old, @Nullable Object value) {
    return column.children().isEmpty()
        ? value
        : new UnchangedParts(column, Stream.of(old)).restore(value);
  }

  /** Whether a result of {@link #keptIn} has a struct that must be built from its columns. */
  static boolean hasNewStruct(@Nullable Object value) {
    return value instanceof StoredCollection list
        ? list.items().stream().anyMatch(UnchangedParts::hasNewStruct)
        : value instanceof StoredObject
            || (value instanceof StoredMap map
                && Stream.concat(map.keys().stream(), map.values().stream())
                    .anyMatch(UnchangedParts::hasNewStruct));
  }

  private static Object shown(Column column, @Nullable Object stored) {
    return requireNonNull(column.shownAs(stored));
  }

  /** Whether two Java values of one column are equal. */
  static boolean areSame(@Nullable Object left, @Nullable Object right) {
    return Objects.equals(comparable(left), comparable(right));
  }

  /** Returns a value as a hash key, in which byte arrays compare by their content. */
  private static @Nullable Object comparable(@Nullable Object value) {
    if (value instanceof StoredCollection list) {
      return comparable(list.items());
    }
    if (value instanceof StoredMap map) {
      return comparable(List.of(map.keys(), map.values()));
    }
    if (value instanceof StoredObject struct) {
      return comparable(struct.values());
    }
    if (value instanceof PdxFields fields) {
      return comparable(fields.values());
    }
    if (value instanceof List<?> items) {
      List<@Nullable Object> keys = new ArrayList<>(items);
      keys.replaceAll(UnchangedParts::comparable);
      return keys;
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  private @Nullable Object restore(@Nullable Object value) {
    Deque<Object> same = value == null ? null : byShownValue.get(comparable(value));
    if (same != null) {
      // If several old parts were read as this value, they are used in order. The last of them is
      // reused for any further occurrences.
      return new UnchangedValue(same.size() > 1 ? same.remove() : same.element());
    }
    List<@Nullable Object> restored = new ArrayList<>();
    if (value instanceof StoredCollection list) {
      UnchangedParts items = part(0, UnchangedParts::itemsOf);
      list.items().forEach(item -> restored.add(items.restore(item)));
      return new StoredCollection(list.code(), null, restored);
    }
    if (value instanceof StoredObject struct) {
      for (int i = 0; i < struct.values().size(); i++) {
        Column field = column.children().get(i);
        restored.add(
            part(i, owner -> Stream.of(field.storedIn(owner))).restore(struct.values().get(i)));
      }
      return StoredObject.struct(struct.names(), restored);
    }
    return value instanceof StoredMap map ? restoreMap(map) : value;
  }

  /**
   * Compares each value with the old value under the same key. Searching all values could confuse 1
   * under one key with "1" under another, as both show as the same text.
   */
  private StoredMap restoreMap(StoredMap map) {
    Map<Object, List<@Nullable Object>> oldByKey = new HashMap<>();
    for (Object oldPart : oldParts) {
      StoredMap old = entriesOf(oldPart);
      for (int i = 0; i < old.keys().size(); i++) {
        oldByKey
            .computeIfAbsent(
                shown(column.children().get(0), old.keys().get(i)), unused -> new ArrayList<>())
            .add(old.values().get(i));
      }
    }
    StoredMap restored = new StoredMap(map.code(), null, new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < map.keys().size(); i++) {
      List<@Nullable Object> old = oldByKey.get(map.keys().get(i));
      UnchangedParts values =
          old == null
              ? part(1, each -> entriesOf(each).values().stream())
              : new UnchangedParts(column.children().get(1), old.stream());
      restored
          .keys()
          .add(part(0, each -> entriesOf(each).keys().stream()).restore(map.keys().get(i)));
      restored.values().add(values.restore(map.values().get(i)));
    }
    return restored;
  }

  private UnchangedParts part(
      int index, Function<Object, Stream<? extends @Nullable Object>> partsOf) {
    return parts.computeIfAbsent(
        index,
        unused ->
            new UnchangedParts(column.children().get(index), oldParts.stream().flatMap(partsOf)));
  }

  private static Stream<? extends @Nullable Object> itemsOf(Object stored) {
    Object items = requireNonNull(OpaqueValue.unwrap(stored));
    return (items instanceof StoredCollection list
            ? list.items()
            : PrimitiveArrayCodec.itemsOf(items))
        .stream();
  }

  private static StoredMap entriesOf(Object stored) {
    return requireNonNull(StoredMap.entriesOf(OpaqueValue.unwrap(stored)));
  }
}
