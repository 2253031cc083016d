package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * A request to one server. Every request must be safe to send twice, because a client retries when
 * a reply is lost.
 *
 * @param <R> the type of the reply
 */
public interface Request<R> {
  /** Returns the constant that identifies this type of request on the wire. */
  Operation operation();

  /** Returns the permission on the region that the server checks before it answers. */
  Access access();

  /** Writes the request's fields, in the order in which {@link Operation} reads them. */
  void write(ByteSink out);

  /** Reads the body of a successful reply. */
  R readReply(ByteSource in);

  /** Returns an estimate of the encoded size, which is used only to size a buffer. */
  default int expectedBytes() {
    return 256;
  }
}
