package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.List;

/**
 * Asks for one page from a list of slices, read in order.
 *
 * @param keys if not empty, only these entries are read, and each row names its key's id
 * @param cursor from the previous page, or 0
 */
public record ScanRequest(
    Selection selection,
    List<Slice> slices,
    List<Key> keys,
    ClassFilter classes,
    int maxBytes,
    int maxEntries,
    long cursor)
    implements Request<Page> {
  /** A key to get. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Key(int id, int bucket, byte[] bytes) implements Serializable {}

  @Override
  public Operation operation() {
    return Operation.SCAN;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  static ScanRequest read(ByteSource in) {
    return new ScanRequest(
        Selection.read(in),
        in.readList(() -> Slice.read(in)),
        in.readList(() -> new Key(in.readInt(), in.readInt(), in.readSized())),
        ClassFilter.read(in),
        in.readInt(),
        in.readInt(),
        in.readLong());
  }

  @Override
  public void write(ByteSink out) {
    selection.write(out);
    out.writeList(slices, slice -> slice.write(out));
    out.writeList(
        keys,
        key -> {
          out.writeInt(key.id());
          out.writeInt(key.bucket());
          out.writeSized(key.bytes());
        });
    classes.write(out);
    out.writeInt(maxBytes);
    out.writeInt(maxEntries);
    out.writeLong(cursor);
  }

  @Override
  public Page readReply(ByteSource in) {
    return Page.read(in);
  }
}
