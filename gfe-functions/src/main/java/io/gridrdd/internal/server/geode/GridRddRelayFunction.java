package io.gridrdd.internal.server.geode;

import java.util.Collection;
import java.util.Collections;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/**
 * The function by which one server passes a client's request to another member. Compiled for Java
 * 8; see {@link Launcher}.
 */
public final class GridRddRelayFunction implements Function<Object> {
  static final String ID = "gridrdd-relay";

  private static final long serialVersionUID = 1L;

  @Override
  public void execute(FunctionContext<Object> context) {
    Launcher.run(context);
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public boolean isHA() {
    return false;
  }

  /**
   * Requires every permission, because this function trusts the permissions that its arguments
   * claim. Geode applies this check to clients and to gfsh, but not to calls between members.
   */
  @Override
  public Collection<ResourcePermission> getRequiredPermissions(@Nullable String region) {
    return Collections.singletonList(
        new ResourcePermission(ResourcePermission.Resource.ALL, ResourcePermission.Operation.ALL));
  }
}
