package io.gridrdd.internal.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stored map, in stored order. */
public record StoredMap(
    int code,
    @Nullable Object comparator,
    List<@Nullable Object> keys,
    List<@Nullable Object> values) {
  @Override
  public String toString() {
    return "a map of " + keys.size();
  }
}
