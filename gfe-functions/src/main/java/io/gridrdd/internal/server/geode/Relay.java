package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.wire.Fault;
import java.util.List;
import java.util.Set;
import org.apache.geode.cache.execute.Execution;
import org.apache.geode.cache.execute.FunctionException;
import org.apache.geode.cache.execute.FunctionService;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.tier.sockets.ClientProxyMembershipID;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/**
 * Passes a request to a member that the client cannot reach itself, such as one with no cache
 * server. The client has not logged in to that member, so the request carries the permissions that
 * this server has checked.
 */
final class Relay {
  /**
   * A relayed request, with the client's identity and permissions as the relaying server saw them.
   */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  record Relayed(
      byte[] request,
      ClientProxyMembershipID id,
      String userName,
      @Nullable Object principal,
      Set<String> permissions)
      implements CallingClient {
    static Relayed of(Object[] arguments) {
      return new Relayed(
          (byte[]) arguments[0],
          (ClientProxyMembershipID) arguments[1],
          (String) arguments[2],
          arguments[3],
          Set.of((String[]) arguments[4]));
    }

    /**
     * Returns the function's arguments. They use only classes of the JDK and Geode, which pass any
     * serialization filter and are not affected by a redeploy.
     */
    @Nullable Object[] toArguments() {
      return new Object[] {request, id, userName, principal, permissions.toArray(String[]::new)};
    }

    @Override
    public boolean isAllowed(String region, ResourcePermission.Operation operation) {
      return permissions.contains(permission(region, operation));
    }
  }

  private Relay() {}

  static String permission(String region, ResourcePermission.Operation operation) {
    return operation + ":" + region;
  }

  /** Sends the request to a member and returns its whole reply, which may be a fault. */
  static byte[] send(InternalCache cache, String memberId, Relayed relayed) {
    InternalDistributedMember member =
        MemberDirectory.find(cache, memberId)
            .orElseThrow(
                () ->
                    new Fault(
                        Fault.Kind.TRANSIENT, "member " + memberId + " has left the cluster"));
    @SuppressWarnings("unchecked") // Geode's factory methods are raw.
    Execution<Object, Object, List<?>> execution = FunctionService.onMember(member);
    try {
      List<?> results =
          execution
              .setArguments(relayed.toArguments())
              .execute(GridRddRelayFunction.ID)
              .getResult();
      if (results.size() == 1 && results.get(0) instanceof byte[] reply) {
        return reply;
      }
      throw new Fault(Fault.Kind.TRANSIENT, "member " + member.getName() + " gave no reply");
    } catch (FunctionException failure) {
      // The message is checked because Geode has no exception type for a missing function.
      throw String.valueOf(failure.getMessage()).contains("is not registered")
          ? new Fault(
              Fault.Kind.WRONG_VERSION,
              "GridRDD's functions are not deployed on member "
                  + member.getName()
                  + ", which holds data of the region")
          : new Fault(
              Fault.Kind.TRANSIENT,
              "member " + member.getName() + " failed: " + failure.getMessage());
    }
  }
}
