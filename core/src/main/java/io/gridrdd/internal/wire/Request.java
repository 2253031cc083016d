package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/** A request to one server, whose reply is an {@code R}. Each is safe to send again. */
public interface Request<R> {
  Operation operation();

  Access access();

  void write(ByteSink out);

  R readReply(ByteSource in);

  default int expectedBytes() {
    return 256;
  }
}
