package io.gridrdd.internal.server.geode;

import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.EntryOperation;
import org.apache.geode.cache.PartitionResolver;

/**
 * Routes a table's key of several columns by the number at its start. Clusters store this class's
 * name. Compiled for Java 8; see {@link Launcher}.
 */
public final class TableResolver implements PartitionResolver<Object, Object>, Declarable {
  @Override
  public Object getRoutingObject(EntryOperation<Object, Object> operation) {
    return routeOf(operation.getKey());
  }

  /** The number before the first bar of a key. */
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
