package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;

/**
 * Asks Geode to create buckets, so that each has a primary before the first write to it. The reply
 * is the number of buckets in the request.
 */
public record CreateBucketsRequest(List<Integer> buckets) implements Request<Integer> {
  @Override
  public Operation operation() {
    return Operation.CREATE_BUCKETS;
  }

  @Override
  public Access access() {
    return Access.WRITE;
  }

  @Override
  public void write(ByteSink out) {
    out.writeList(buckets, out::writeInt);
  }

  @Override
  public Integer readReply(ByteSource in) {
    return in.readInt();
  }
}
