package io.gridrdd.internal.server.geode;

import org.apache.geode.internal.cache.tier.sockets.ClientProxyMembershipID;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/** The client on whose behalf a request runs. */
interface CallingClient {
  /** Returns the id by which Geode names the client in the events that its changes cause. */
  ClientProxyMembershipID id();

  /** Returns the user's name, or an empty string on a grid without security. */
  String userName();

  /** Returns the user in the form that the grid's PostProcessor expects. */
  @Nullable Object principal();

  boolean isAllowed(String region, ResourcePermission.Operation operation);
}
