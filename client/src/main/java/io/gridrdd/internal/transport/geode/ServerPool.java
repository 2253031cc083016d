package io.gridrdd.internal.transport.geode;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Protocol;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.geode.cache.RegionService;
import org.apache.geode.cache.client.ClientCache;
import org.apache.geode.cache.client.PoolFactory;
import org.apache.geode.cache.client.PoolManager;
import org.apache.geode.cache.client.internal.PoolImpl;
import org.apache.geode.cache.execute.Execution;
import org.apache.geode.cache.execute.FunctionService;
import org.apache.geode.distributed.internal.ServerLocation;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;

/**
 * A Geode connection pool to one server, or to the locators, for one user. It creates its own
 * sockets so that it can close them to abort a call.
 */
final class ServerPool {
  private static final AtomicLong POOL_NUMBERS = new AtomicLong();
  private static final int IDLE_CONNECTION_MILLIS = 10_000;

  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final PoolImpl pool;
  private @Nullable RegionService user;
  private volatile boolean isClosed;

  private ServerPool(PoolFactory factory, int connectTimeoutMillis) {
    pool =
        (PoolImpl)
            factory
                .setMinConnections(0)
                .setRetryAttempts(0)
                .setIdleTimeout(IDLE_CONNECTION_MILLIS)
                .setLoadConditioningInterval(-1)
                .setPRSingleHopEnabled(false)
                .setSocketConnectTimeout(connectTimeoutMillis)
                .setReadTimeout(connectTimeoutMillis)
                .setSocketFactory(this::newSocket)
                .create("gridrdd-" + POOL_NUMBERS.incrementAndGet());
  }

  static ServerPool toLocators(
      List<Address> locators, String serverGroup, int connectTimeoutMillis) {
    PoolFactory factory = PoolManager.createFactory().setServerGroup(serverGroup);
    locators.forEach(locator -> factory.addLocator(locator.host(), locator.port()));
    return new ServerPool(factory, connectTimeoutMillis);
  }

  /**
   * Creates a pool to one server. Pass the server's own socket buffer size, because a mismatch can
   * make a large reply forty times slower.
   */
  static ServerPool toServer(
      ClientCache cache,
      Address server,
      int socketBufferBytes,
      @Nullable Properties login,
      int connectTimeoutMillis) {
    ServerPool created =
        new ServerPool(
            PoolManager.createFactory()
                .addServer(server.host(), server.port())
                .setMultiuserAuthentication(login != null)
                .setSocketBufferSize(
                    socketBufferBytes == Transport.DEFAULT_SOCKET_BUFFER
                        ? PoolFactory.DEFAULT_SOCKET_BUFFER_SIZE
                        : socketBufferBytes),
            connectTimeoutMillis);
    created.user =
        login == null ? null : cache.createAuthenticatedView(login, created.pool.getName());
    return created;
  }

  private Socket newSocket() throws IOException {
    sockets.removeIf(Socket::isClosed);
    Socket socket = new Socket();
    sockets.add(socket);
    if (isClosed) {
      socket.close();
    }
    return socket;
  }

  /** Returns the servers that the locators know, or null if no locator answered. */
  @Nullable List<ServerLocation> askLocators() {
    return pool.getConnectionSource().getAllServers();
  }

  byte[] execute(byte[] request) {
    @SuppressWarnings("unchecked") // Geode's factory methods are raw.
    Execution<byte[], byte[], List<byte[]>> execution =
        user == null ? FunctionService.onServer(pool) : FunctionService.onServer(user);
    List<?> results =
        execution
            .setArguments(request)
            .execute(Protocol.FUNCTION_ID, 0, TimeUnit.MILLISECONDS)
            .getResult();
    if (results.size() == 1 && results.get(0) instanceof byte[] reply) {
      return reply;
    }
    throw new Fault(
        Fault.Kind.TRANSIENT,
        "it gave no reply",
        !results.isEmpty() && results.get(0) instanceof Throwable cause ? cause : null);
  }

  /** Aborts every running call, and makes all later calls on this pool fail. */
  void closeSockets() {
    isClosed = true;
    for (Socket socket : sockets) {
      try {
        socket.close();
      } catch (IOException alreadyBroken) {
        // The socket is already broken, so its call has ended anyway.
      }
    }
  }

  void close() {
    // Geode's orderly close would wait for the server, which may be paused.
    closeSockets();
    try {
      if (user != null) {
        user.close();
      }
    } catch (RuntimeException cannotLogOut) {
      LogManager.getLogger(ServerPool.class)
          .debug("The server will drop the login by itself", cannotLogOut);
    } finally {
      pool.destroy();
    }
  }
}
