package io.gridrdd.internal.wire;

import java.util.List;

/**
 * Asks a server to check all its keys of a region, including those of deleted entries, for any that
 * would harm it, such as by preventing a restart. The reply has a warning for each problem, and is
 * usually empty.
 */
public record InspectKeysRequest() implements Request<List<String>> {
  @Override
  public Access access() {
    return Access.READ;
  }
}
