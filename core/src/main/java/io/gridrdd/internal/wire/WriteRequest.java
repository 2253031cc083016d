package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;
import java.util.Arrays;
import java.util.List;

/**
 * Changes entries in buckets whose primary is this server.
 *
 * @param types the ids that the entries use, which the server checks against its own
 * @param isResent whether an earlier attempt may have been applied
 */
public record WriteRequest(
    Kind kind,
    WriteSequence sequence,
    TypeTable types,
    List<Integer> buckets,
    List<Entry> entries,
    boolean isResent)
    implements Request<WriteRequest.Done> {
  /** What is done with each entry. */
  public enum Kind {
    PUT,
    REMOVE,
    /** Its value is a {@link WritePrecondition}. */
    SWAP
  }

  /** A stored key and value that lie one after the other in an array. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Entry(byte[] bytes, int keyStart, int valueStart, int end) {
    public byte[] key() {
      return Arrays.copyOfRange(bytes, keyStart, valueStart);
    }

    public byte[] value() {
      return Arrays.copyOfRange(bytes, valueStart, end);
    }
  }

  /**
   * The reply.
   *
   * @param versions of the buckets afterwards, in the order of the request
   * @param unmet the positions of the swaps whose entries were not as expected
   */
  public record Done(List<BucketVersions> versions, List<Integer> unmet) {
    public void write(ByteSink out) {
      out.writeList(versions, lineage -> lineage.write(out));
      out.writeList(unmet, out::writeInt);
    }
  }

  @Override
  public Operation operation() {
    return Operation.WRITE;
  }

  @Override
  public Access access() {
    return Access.WRITE;
  }

  @Override
  public int expectedBytes() {
    return 4096 + entries.stream().mapToInt(entry -> entry.end() - entry.keyStart() + 6).sum();
  }

  static WriteRequest read(ByteSource in) {
    return new WriteRequest(
        in.readEnum(Kind.class),
        WriteSequence.read(in),
        TypeTable.read(in),
        in.readList(in::readInt),
        in.readList(
            () -> {
              int keyBytes = in.readLength();
              int valueBytes = in.readLength();
              return new Entry(in.array(), in.skip(keyBytes), in.skip(valueBytes), in.position());
            }),
        in.readBoolean());
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(kind);
    sequence.write(out);
    types.write(out);
    out.writeList(buckets, out::writeInt);
    out.writeList(
        entries,
        entry -> {
          out.writeLength(entry.valueStart() - entry.keyStart());
          out.writeLength(entry.end() - entry.valueStart());
          out.write(entry.bytes(), entry.keyStart(), entry.end() - entry.keyStart());
        });
    out.writeBoolean(isResent);
  }

  @Override
  public Done readReply(ByteSource in) {
    return new Done(in.readList(() -> BucketVersions.read(in)), in.readList(in::readInt));
  }
}
