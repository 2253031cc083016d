package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;

/**
 * One reply to a {@link ScanRequest} or an {@link OqlRequest}: some rows, the PDX types that they
 * use, and how far the scan got.
 */
public final class Page {
  /**
   * How far a scan got, which tells the client what to ask for next.
   *
   * @param finishedSlices how many of the request's slices, counted from the first, were read in
   *     full
   * @param resumeHash the key hash at which to resume the first unfinished slice
   * @param cursor the id of the cursor that the server kept for the next page, or 0
   * @param blocked whether this server cannot serve the first unfinished slice, as when its bucket
   *     has moved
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

  /**
   * Starts a page by leaving room for the length of its rows. Returns the position of the first
   * row.
   */
  public static int start(ByteSink out) {
    out.writeInt(0);
    return out.size();
  }

  /** Ends a page after its last row has been written. */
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

  /**
   * Returns the rows from a position onwards. The position comes from {@link PageRows#position}.
   */
  public PageRows rowsFrom(int position) {
    return new PageRows(new ByteSource(bytes, position, rowsEnd));
  }

  /** Returns the whole reply, from which {@link #of} can rebuild this page. */
  public byte[] bytes() {
    return bytes;
  }

  public static Page of(byte[] reply) {
    return read(new ByteSource(reply, 1, reply.length));
  }
}
