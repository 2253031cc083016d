package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Transport;
import java.io.Serializable;

/**
 * A member of a grid, and the address through which it is reached.
 *
 * @param address the member's own address, or that of a server that relays requests to it
 * @param socketBufferBytes the socket buffer size of the server at that address
 * @param member the member's id, or empty for whichever member is at the address
 */
public record Server(Address address, int socketBufferBytes, String member)
    implements Serializable {
  /** Refers to whichever server is at an address, before its id and buffer size are known. */
  static Server at(Address address) {
    return new Server(address, Transport.DEFAULT_SOCKET_BUFFER, "");
  }
}
