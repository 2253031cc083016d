package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;

/**
 * Asks a server to check all its keys of a region, including those of deleted entries, for any that
 * would harm it, such as by preventing a restart. The reply has a warning for each problem, and is
 * usually empty.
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
