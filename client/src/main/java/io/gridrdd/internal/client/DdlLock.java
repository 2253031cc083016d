package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.DdlLockRequest;
import io.gridrdd.internal.wire.DescribeRegionRequest;
import io.gridrdd.internal.wire.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.logging.log4j.LogManager;

/**
 * The lock that lets one driver at a time change a grid's regions. Two gfsh commands at once
 * corrupt each other in the locator, whichever regions they name. A server holds the lock for the
 * driver, and it runs out if the driver dies.
 */
final class DdlLock {
  private final Grid grid;
  private final String path;
  private final long holder;
  private final Server server;

  private DdlLock(Grid grid, String path, long holder, Server server) {
    this.grid = grid;
    this.path = path;
    this.holder = holder;
    this.server = server;
  }

  /** Waits for the lock. The user must be allowed to manage the region at {@code path}. */
  static DdlLock acquire(Grid grid, String path) {
    RetryBackoff retry =
        new RetryBackoff(grid.settings().number(Setting.RETRY_TIMEOUT), TaskHooks.NONE);
    long holder = ThreadLocalRandom.current().nextLong();
    while (true) {
      Fault lastFailure =
          new Fault(
              Fault.Kind.TRANSIENT,
              "Another driver is changing the grid's tables. Try again later.");
      try {
        DdlLock lock = new DdlLock(grid, path, holder, anyServer(grid, path));
        if (lock.ask(DdlLockRequest.Step.TAKE)) {
          return lock;
        }
      } catch (Fault fault) {
        if (fault.kind() != Fault.Kind.TRANSIENT) {
          throw fault.toPublic();
        }
        lastFailure = fault;
      }
      retry.pauseAfter(lastFailure, () -> "change region " + path + " on grid " + grid.id());
    }
  }

  /**
   * Returns a server with its member's id, so that later calls reach it behind a shared address.
   */
  private static Server anyServer(Grid grid, String path) {
    List<Fault> failures = new ArrayList<>();
    List<Fault> withoutFunctions = new ArrayList<>();
    for (Address address : grid.servers()) {
      try {
        return new Server(
            address,
            Transport.DEFAULT_SOCKET_BUFFER,
            grid.call(Server.at(address), path, new DescribeRegionRequest(Access.READ)).member());
      } catch (Fault fault) {
        (fault.kind().lacksFunctions() ? withoutFunctions : failures).add(fault);
      }
    }
    throw ServerReplies.noneAnswered(grid, failures, withoutFunctions);
  }

  private boolean ask(DdlLockRequest.Step step) {
    return grid.call(
        server,
        path,
        new DdlLockRequest(holder, step, grid.settings().number(Setting.CALL_TIMEOUT)));
  }

  /** Makes the lock last for one more command, or throws if it has been lost. */
  void renew() {
    String cause = "It ran out after " + Setting.CALL_TIMEOUT.key() + ".";
    try {
      if (ask(DdlLockRequest.Step.RENEW)) {
        return;
      }
    } catch (Fault fault) {
      cause = String.valueOf(fault.getMessage());
    }
    throw ClientErrors.lockLost(grid, path, cause);
  }

  void release() {
    try {
      ask(DdlLockRequest.Step.RELEASE);
    } catch (GridException fault) {
      LogManager.getLogger(DdlLock.class)
          .warn("The lock on the tables of {} is left to run out. {}", grid, fault.getMessage());
    }
  }
}
