package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;

/** Asks for the regions that the caller may read. Unlike other requests, it needs no permission. */
public record ListRegionsRequest() implements Request<ListRegionsRequest.Overview> {
  /** The reply: the regions' paths, and whether the grid persists its PDX types. */
  public record Overview(List<String> regions, boolean persistsPdx) {
    public void write(ByteSink out) {
      out.writeList(regions, out::writeString);
      out.writeBoolean(persistsPdx);
    }
  }

  @Override
  public Operation operation() {
    return Operation.LIST_REGIONS;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {}

  @Override
  public Overview readReply(ByteSource in) {
    return new Overview(in.readList(in::readString), in.readBoolean());
  }
}
