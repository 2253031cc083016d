package io.gridrdd.internal.client;

import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What several servers said to one request.
 *
 * @param failures of the servers that may answer later
 * @param withoutFunctions of the servers that cannot run GridRDD's functions
 */
record ServerReplies<R>(
    Map<Server, R> byServer, List<Fault> failures, List<Fault> withoutFunctions) {
  /** Asks the servers side by side. A refusal of the request itself is thrown. */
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

  /** Why there is no reply at all. */
  static Fault noneAnswered(Grid grid, List<Fault> failures, List<Fault> withoutFunctions) {
    if (!withoutFunctions.isEmpty()) {
      return withoutFunctions.get(0);
    }
    return new Fault(
        Fault.Kind.TRANSIENT,
        failures.isEmpty()
            ? "There is no server in " + grid + ". Start one."
            : "No server of "
                + grid
                + " answers. "
                + failures.get(0).getMessage()
                + " Check that this host reaches the servers' client ports.");
  }
}
