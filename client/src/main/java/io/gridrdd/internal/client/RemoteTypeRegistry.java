package io.gridrdd.internal.client;

import io.gridrdd.internal.mapping.TypeRegistrar;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.DefineTypeRequest;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gets PDX ids from the grid that is being written to. They are kept for one task only, so none can
 * outlive a restart of the cluster or reach another cluster. Not thread-safe.
 */
public final class RemoteTypeRegistry implements TypeRegistrar {
  private final RegionClient region;
  private final TypeTable used;

  private final Map<Object, DefineTypeRequest.Defined> defined = new HashMap<>();
  private boolean hasMissed;

  /** Each type that is defined is added to {@code used}. */
  public RemoteTypeRegistry(RegionClient region, TypeTable used) {
    this.region = region;
    this.used = used;
  }

  @Override
  public int idOf(PdxShape shape) {
    return idOf(shape, shape, null);
  }

  @Override
  public int idOf(EnumConstant constant) {
    return idOf(constant, null, constant);
  }

  private int idOf(Object key, @Nullable PdxShape shape, @Nullable EnumConstant constant) {
    DefineTypeRequest.Defined type = defined.get(key);
    if (type == null) {
      type = region.callAny(new DefineTypeRequest(region.planned().access(), shape, constant));
      defined.put(key, type);
      used.addAll(type.table());
    }
    hasMissed |= !type.exists();
    return type.id();
  }

  /** Whether a reader asked for a class that the grid has never stored. */
  boolean hasMissed() {
    return hasMissed;
  }

  void forgetMisses() {
    hasMissed = false;
  }
}
