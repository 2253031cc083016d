package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;

/** The rows of one reply to a {@link ScanRequest}, with the types that they use. */
public final class Page {
  /**
   * How far a scan got.
   *
   * @param finishedSlices how many slices, from the first, are now read to their end
   * @param resumeHash where the next slice goes on
   * @param blocked whether this server cannot serve the next slice
   * @param scanned how many entries the server looked at
   */
  public record Progress(
      int finishedSlices, long resumeHash, long cursor, boolean blocked, long scanned) {}

  private final byte[] bytes;
  private final int rowsStart;
  private final int rowsEnd;
  private final Progress progress;
  private final TypeTable types;

  private Page(byte[] bytes, int rowsStart, int rowsEnd, Progress progress, TypeTable types) {
    this.bytes = bytes;
    this.rowsStart = rowsStart;
    this.rowsEnd = rowsEnd;
    this.progress = progress;
    this.types = types;
  }

  /** Leaves room for the length of the rows, and returns where they start. */
  public static int start(ByteSink out) {
    out.writeInt(0);
    return out.size();
  }

  public static void finish(ByteSink out, int rowsStart, Progress progress, TypeTable types) {
    out.patchInt(rowsStart - Integer.BYTES, out.size() - rowsStart);
    out.writeInt(progress.finishedSlices());
    out.writeLong(progress.resumeHash());
    out.writeLong(progress.cursor());
    out.writeBoolean(progress.blocked());
    out.writeLong(progress.scanned());
    types.write(out);
  }

  static Page read(ByteSource in) {
    int start = in.skip(in.readInt());
    return new Page(
        in.array(),
        start,
        in.position(),
        new Progress(in.readInt(), in.readLong(), in.readLong(), in.readBoolean(), in.readLong()),
        TypeTable.read(in));
  }

  public Progress progress() {
    return progress;
  }

  public TypeTable types() {
    return types;
  }

  public int sizeInBytes() {
    return bytes.length;
  }

  public PageRows rows() {
    return rowsFrom(rowsStart);
  }

  /** The rows from one that {@link PageRows#position} gave. */
  public PageRows rowsFrom(int position) {
    return new PageRows(new ByteSource(bytes, position, rowsEnd));
  }

  /** The whole reply, from which {@link #of} makes this page again. */
  public byte[] bytes() {
    return bytes;
  }

  public static Page of(byte[] reply) {
    return read(new ByteSource(reply, 1, reply.length));
  }
}
