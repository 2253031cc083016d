package io.gridrdd.internal.server.geode;

import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.EntryOperation;
import org.apache.geode.cache.PartitionResolver;

/**
 * Chooses the bucket of a table's composite key from the number at the start of the key.
 *
 * <p>Cluster configurations refer to this class by name, so it must not be renamed or moved. It is
 * compiled for Java 8; see {@link Launcher}.
 */
public final class TableResolver implements PartitionResolver<Object, Object>, Declarable {
  @Override
  public Object getRoutingObject(EntryOperation<Object, Object> operation) {
    return routeOf(operation.getKey());
  }

  /** Returns the number before the first {@code |} in a key. */
  public static Integer routeOf(Object key) {
    try {
      return Integer.valueOf(key.toString().substring(0, key.toString().indexOf('|')));
    } catch (IndexOutOfBoundsException | NumberFormatException e) {
      throw new IllegalArgumentException(
          "Key "
              + key
              + " is not of this table's form, bucket|column|column. Write to it as a table.",
          e);
    }
  }

  @Override
  public String getName() {
    return "gridrdd-table";
  }

  @Override
  public void close() {}
}
