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
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;

/**
 * A lock that lets only one driver at a time create, alter or destroy a region. Geode runs such
 * commands concurrently, so two of them could each create the region on some of the servers, or
 * undo each other's changes. One server keeps the lock, and it expires if its holder dies.
 */
public final class DdlLock {
  private final Grid grid;
  private final String path;
  private final long holderId = ThreadLocalRandom.current().nextLong();

  private DdlLock(Grid grid, String path) {
    this.grid = grid;
    this.path = path;
  }

  /** Makes a change while holding the region's lock, and waits for the lock if it is taken. */
  public static <T> T holding(Grid grid, String path, Supplier<T> change) {
    DdlLock lock = new DdlLock(grid, path);
    Server lockServer = lock.acquire();
    try {
      return change.get();
    } finally {
      lock.release(lockServer);
    }
  }

  private Server acquire() {
    RetryBackoff retry =
        new RetryBackoff(grid.settings().number(Setting.RETRY_TIMEOUT), TaskHooks.NONE);
    DdlLockRequest request =
        new DdlLockRequest(holderId, grid.settings().number(Setting.CALL_TIMEOUT));
    while (true) {
      Fault lastFailure =
          new Fault(Fault.Kind.TRANSIENT, "Another driver is changing it. Try again later.");
      try {
        Server lockServer = lockServer();
        if (grid.call(lockServer, path, request)) {
          return lockServer;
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
   * Returns the server that keeps the lock. Every driver picks the same one: the first, by address,
   * that can run GridRDD's functions.
   */
  private Server lockServer() {
    List<Fault> withoutFunctions = new ArrayList<>();
    for (Address address :
        grid.servers().stream().sorted(Comparator.comparing(Address::toString)).toList()) {
      try {
        return new Server(
            address,
            Transport.DEFAULT_SOCKET_BUFFER,
            grid.call(Server.at(address), path, new DescribeRegionRequest(Access.READ)).member());
      } catch (Fault fault) {
        if (!fault.kind().lacksFunctions()) {
          throw fault;
        }
        withoutFunctions.add(fault);
      }
    }
    throw ServerReplies.noneAnswered(grid, List.of(), withoutFunctions);
  }

  private void release(Server lockServer) {
    try {
      grid.call(lockServer, path, new DdlLockRequest(holderId, 0));
    } catch (GridException fault) {
      LogManager.getLogger(DdlLock.class)
          .warn("The reservation of {} is left to run out. {}", path, fault.getMessage());
    }
  }
}
