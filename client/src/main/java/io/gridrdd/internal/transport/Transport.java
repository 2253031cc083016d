package io.gridrdd.internal.transport;

import io.gridrdd.internal.settings.Address;
import java.util.List;

/**
 * One user's connection to one grid. Implementations are thread-safe, and report a failure as a
 * {@link io.gridrdd.internal.wire.Fault}.
 */
public interface Transport {
  /** The buffer size to pass for small calls to a server whose own size is not known yet. */
  int DEFAULT_SOCKET_BUFFER = 0;

  /** Asks the locators for the addresses of the servers. */
  List<Address> servers();

  /**
   * Sends an encoded request to GridRDD's function on one server, and returns the encoded reply.
   */
  byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis);

  /** Changes the cluster's configuration, and returns when the members have applied the change. */
  void change(RegionChange change);
}
