package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;
import java.util.Arrays;
import java.util.List;

/**
 * Puts or removes entries in buckets whose primary is this server. The reply has each bucket's
 * lineage afterwards, in the order of {@code buckets}.
 *
 * @param types the ids that the entries use, which the server checks against its own
 */
public record Write(Kind kind, TypeTable types, List<Integer> buckets, List<Entry> entries)
    implements Request<List<Lineage>> {
  /** What is done with each entry. */
  public enum Kind {
    PUT,
    REMOVE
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

  static Write read(ByteSource in) {
    return new Write(
        in.readEnum(Kind.class),
        TypeTable.read(in),
        in.readList(in::readInt),
        in.readList(
            () -> {
              int keyBytes = in.readLength();
              int valueBytes = in.readLength();
              return new Entry(in.array(), in.skip(keyBytes), in.skip(valueBytes), in.position());
            }));
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(kind);
    types.write(out);
    out.writeList(buckets, out::writeInt);
    out.writeList(
        entries,
        entry -> {
          out.writeLength(entry.valueStart() - entry.keyStart());
          out.writeLength(entry.end() - entry.valueStart());
          out.write(entry.bytes(), entry.keyStart(), entry.end() - entry.keyStart());
        });
  }

  @Override
  public List<Lineage> readReply(ByteSource in) {
    return in.readList(() -> Lineage.read(in));
  }
}
