package io.gridrdd.internal.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored collection or array of objects.
 *
 * @param detail the comparator of a sorted set, the name of an array's component class, or the
 *     class of a Java-serialized collection
 */
public record StoredCollection(int code, @Nullable Object detail, List<@Nullable Object> items) {
  @Override
  public String toString() {
    return "a collection of " + items.size();
  }
}
