package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Transport;
import java.io.Serializable;

/**
 * A member of a grid, and the way to it.
 *
 * @param address the member's own, or that of a server that passes requests on to it
 * @param socketBufferBytes of the server at that address
 * @param member the member's id; empty for whichever member is at the address
 */
public record Server(Address address, int socketBufferBytes, String member)
    implements Serializable {
  /** Whichever server is at an address, for small calls. */
  static Server at(Address address) {
    return new Server(address, Transport.DEFAULT_SOCKET_BUFFER, "");
  }
}
