package io.gridrdd.internal.server.geode;

import java.lang.reflect.Field;
import org.apache.geode.cache.execute.ResultSender;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.execute.ServerToClientFunctionResultSender;
import org.apache.geode.internal.cache.tier.sockets.ClientProxyMembershipID;
import org.apache.geode.internal.cache.tier.sockets.ServerConnection;
import org.apache.geode.security.NotAuthorizedException;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/** A client that is connected to this server, whose login Geode has bound to the current thread. */
record ConnectedClient(InternalCache cache, ResultSender<?> sender) implements CallingClient {
  private static final Field CONNECTION = connectionField();

  /**
   * Finds a private field of the result sender, which is the only way for a function to learn which
   * client called it.
   */
  private static Field connectionField() {
    try {
      Field field = ServerToClientFunctionResultSender.class.getDeclaredField("sc");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("Geode's result sender has no connection", e);
    }
  }

  @Override
  public ClientProxyMembershipID id() {
    try {
      return sender instanceof ServerToClientFunctionResultSender
          ? ((ServerConnection) CONNECTION.get(sender)).getProxyID()
          : ClientProxyMembershipID.getNewProxyMembership(cache.getDistributedSystem());
    } catch (IllegalAccessException e) {
      throw new LinkageError("Geode's result sender hides its connection", e);
    }
  }

  @Override
  public String userName() {
    return cache.getSecurityService().isIntegratedSecurity() ? String.valueOf(principal()) : "";
  }

  @Override
  public @Nullable Object principal() {
    return cache.getSecurityService().getPrincipal();
  }

  @Override
  public boolean isAllowed(String region, ResourcePermission.Operation operation) {
    try {
      cache
          .getSecurityService()
          .authorize(new ResourcePermission(ResourcePermission.Resource.DATA, operation, region));
      return true;
    } catch (NotAuthorizedException denied) {
      return false;
    }
  }
}
