package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.List;

/**
 * Asks for the next page of a scan. The server reads the slices in order until the page is full.
 *
 * @param keys if not empty, only the entries with these keys are read
 * @param maxBytes the size at which the page is full
 * @param maxEntries the number of entries to look at, after which the page is full
 * @param cursor the cursor from the previous page's progress, or 0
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
  /** A key to read, in stored form. The reply refers to it by the id, which the client chooses. */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Key(int id, int bucket, byte[] bytes) implements Serializable {}

  public ScanRequest withMaxBytes(int bytes) {
    return new ScanRequest(selection, slices, keys, classes, bytes, maxEntries, cursor);
  }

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
