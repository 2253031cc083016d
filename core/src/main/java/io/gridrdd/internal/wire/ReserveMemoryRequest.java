package io.gridrdd.internal.wire;

import java.util.Optional;

/**
 * Asks a server for room before a batch is sent, whether the server is to hold its first copy or a
 * redundant one. Refusing the batch itself would be too late, as Geode reads a whole request into
 * the heap before a function sees it. The reply says why there is no room, if there is none.
 *
 * @param bytes about how much memory the batch's entries will take
 */
public record ReserveMemoryRequest(int bytes) implements Request<Optional<String>> {
  @Override
  public Access access() {
    return Access.WRITE;
  }
}
