package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.stored.TableKeys;
import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.EntryOperation;
import org.apache.geode.cache.PartitionResolver;

/**
 * Routes a table's key of several columns by the number at its start. Clusters store this class's
 * name.
 */
public final class TableResolver implements PartitionResolver<Object, Object>, Declarable {
  @Override
  public Object getRoutingObject(EntryOperation<Object, Object> operation) {
    return TableKeys.routeOf(operation.getKey());
  }

  @Override
  public String getName() {
    return "gridrdd-table";
  }

  @Override
  public void close() {}
}
