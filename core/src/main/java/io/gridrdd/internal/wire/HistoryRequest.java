package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.BitSet;
import java.util.HashMap;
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
  public record Report(FeedTraits traits, Map<Integer, CopyHistory> copies, BitSet elsewhere) {
    public void write(ByteSink out) {
      traits.write(out);
      out.writeList(
          copies.entrySet(),
          copy -> {
            out.writeInt(copy.getKey());
            copy.getValue().write(out);
          });
      out.writeSized(elsewhere.toByteArray());
    }
  }

  @Override
  public Operation operation() {
    return Operation.HISTORY;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {
    out.writeList(buckets, out::writeInt);
  }

  @Override
  public Report readReply(ByteSource in) {
    FeedTraits traits = FeedTraits.read(in);
    Map<Integer, CopyHistory> copies = new HashMap<>();
    in.readList(() -> Map.entry(in.readInt(), CopyHistory.read(in)))
        .forEach(copy -> copies.put(copy.getKey(), copy.getValue()));
    return new Report(traits, copies, BitSet.valueOf(in.readSized()));
  }
}
