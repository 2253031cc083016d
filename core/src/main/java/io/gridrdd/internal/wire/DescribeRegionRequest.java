package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/** Asks a server how a region is configured there, and which of its buckets the server holds. */
public record DescribeRegionRequest(Access access) implements Request<RegionReport> {
  @Override
  public Operation operation() {
    return Operation.DESCRIBE;
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(access);
  }

  @Override
  public RegionReport readReply(ByteSource in) {
    return RegionReport.read(in);
  }
}
