package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;
import java.util.Arrays;
import java.util.List;

/**
 * Changes a batch of entries, in buckets whose primary is the receiving server.
 *
 * @param types the PDX types that the entries use, which the server checks against its registry
 * @param buckets the buckets that the entries belong to
 * @param isResent whether an earlier attempt to send this batch may have been applied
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
    /**
     * A conditional write. The entry's value is a {@link WritePrecondition} and then any new value.
     */
    SWAP
  }

  /** A stored key and value that lie one after the other in an array. */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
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
   * @param versions the versions of the request's buckets after the write, in the same order
   * @param unmet the positions of the entries whose preconditions were not met
   */
  public record Done(List<BucketVersions> versions, List<Integer> unmet) {
    public void write(ByteSink out) {
      out.writeList(versions, bucketVersions -> bucketVersions.write(out));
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
