package io.gridrdd.internal.server.geode;

import org.apache.geode.internal.cache.tier.sockets.ClientProxyMembershipID;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/** The client on whose behalf a request runs. */
interface CallingClient {
  /** How Geode names the client in the events that its changes cause. */
  ClientProxyMembershipID id();

  /** The user's name; empty on a grid without security. */
  String userName();

  /** The user, as the grid's PostProcessor expects it. */
  @Nullable Object principal();

  boolean isAllowed(String region, ResourcePermission.Operation operation);
}
