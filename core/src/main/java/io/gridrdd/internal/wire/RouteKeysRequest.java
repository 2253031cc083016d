package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;

/**
 * Asks for the bucket of each key, when the client cannot compute it, as with a PartitionResolver.
 */
public record RouteKeysRequest(Access access, List<byte[]> keys) implements Request<List<Integer>> {
  @Override
  public Operation operation() {
    return Operation.ROUTE;
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(access);
    out.writeList(keys, out::writeSized);
  }

  @Override
  public List<Integer> readReply(ByteSource in) {
    return in.readList(in::readInt);
  }
}
