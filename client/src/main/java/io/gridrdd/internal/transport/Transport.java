package io.gridrdd.internal.transport;

import io.gridrdd.internal.settings.Address;
import java.util.List;

/** One user's way to one grid. Failures are {@link Fault}s. */
public interface Transport {
  /** In place of a buffer size, for small calls to a server whose size is not known yet. */
  int DEFAULT_SOCKET_BUFFER = 0;

  /** The servers that the locators know. */
  List<Address> servers();

  byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis);

  /** Changes the cluster's configuration, and returns when its members have followed. */
  void change(RegionChange change);
}
