package io.gridrdd.internal.wire;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Asks a server which changes its copies of a region's buckets have received. No entry is read.
 *
 * @param buckets the buckets to report on, or an empty list for all buckets
 */
public record HistoryRequest(List<Integer> buckets) implements Request<HistoryRequest.Report> {
  /**
   * The reply.
   *
   * @param copies the history of each copy that this server holds, by bucket
   * @param elsewhere the buckets that exist, but of which this server has no complete copy
   */
  public record Report(FeedTraits traits, Map<Integer, CopyHistory> copies, BitSet elsewhere) {}

  @Override
  public Access access() {
    return Access.READ;
  }
}
