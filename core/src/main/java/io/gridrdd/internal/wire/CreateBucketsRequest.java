package io.gridrdd.internal.wire;

import java.util.List;

/**
 * Asks Geode to create buckets, so that each has a primary before the first write to it. The reply
 * is the number of buckets in the request.
 */
public record CreateBucketsRequest(List<Integer> buckets) implements Request<Integer> {
  @Override
  public Access access() {
    return Access.WRITE;
  }
}
