package io.gridrdd.internal.wire;

import java.util.List;

/** Asks for the regions that the caller may read. Unlike other requests, it needs no permission. */
public record ListRegionsRequest() implements Request<ListRegionsRequest.Overview> {
  /** The reply: the regions' paths, and whether the grid persists its PDX types. */
  public record Overview(List<String> regions, boolean persistsPdx) {}

  @Override
  public Access access() {
    return Access.READ;
  }
}
