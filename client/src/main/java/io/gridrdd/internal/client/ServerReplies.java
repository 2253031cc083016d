package io.gridrdd.internal.client;

import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The replies and failures of several servers that were sent the same request.
 *
 * @param failures the faults of servers that did not answer, but may answer later
 * @param withoutFunctions the faults of servers that cannot run GridRDD's functions
 */
record ServerReplies<R>(
    Map<Server, R> byServer, List<Fault> failures, List<Fault> withoutFunctions) {
  /**
   * Calls the servers in parallel. Throws if one refuses the request, as for a missing permission.
   */
  static <R> ServerReplies<R> gather(
      Grid grid, String path, Request<R> request, List<Server> servers) {
    ServerReplies<R> replies =
        new ServerReplies<>(
            new ConcurrentHashMap<>(), new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
    BackgroundThreads.forEach(
        servers,
        server -> {
          try {
            replies.byServer.put(server, grid.call(server, path, request));
          } catch (Fault fault) {
            (fault.kind().lacksFunctions() ? replies.withoutFunctions : replies.failures)
                .add(fault);
          }
        });
    return replies;
  }

  /** Returns the fault that best explains why no server replied. */
  static Fault noneAnswered(Grid grid, List<Fault> failures, List<Fault> withoutFunctions) {
    if (!withoutFunctions.isEmpty()) {
      return withoutFunctions.get(0);
    }
    return new Fault(
        Fault.Kind.TRANSIENT,
        failures.isEmpty()
            ? "There is no server in " + grid + ". Start one."
            : String.format(
                "No server of %s answers. %s Check that this host reaches the servers' client"
                    + " ports.",
                grid, failures.get(0).getMessage()));
  }
}
