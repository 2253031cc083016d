package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;

/**
 * Asks a server to look at every key that it has of a region, deleted ones too. The reply has a
 * sentence for each way in which they endanger the server, and is usually empty.
 */
public record InspectKeysRequest() implements Request<List<String>> {
  @Override
  public Operation operation() {
    return Operation.INSPECT_KEYS;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {}

  @Override
  public List<String> readReply(ByteSource in) {
    return in.readList(in::readString);
  }
}
