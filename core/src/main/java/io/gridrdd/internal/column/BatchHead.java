package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.FormatVersion;
import java.util.BitSet;
import java.util.List;

/**
 * A batch's <em>head</em>: the small entry that describes a batch of rows. The values are in other
 * entries, one {@link Chunk} for each column. A server reads the head to decide whether it needs to
 * read the chunks. A delete writes a new head, and leaves the chunks as they are.
 *
 * @param fields the stored name and the bounds of each chunk, in the order of the chunk numbers. A
 *     field that is not listed is null in every row.
 * @param deleted the positions of the deleted rows
 */
public record BatchHead(int rows, List<BatchHead.StoredField> fields, BitSet deleted) {
  private static final int VERSION = 1;

  /** A field that has a chunk. */
  public record StoredField(String name, Bounds bounds) {}

  public static BatchHead read(ByteSource in) {
    FormatVersion.check("A batch", in.readUnsignedByte(), VERSION);
    BatchHead head =
        new BatchHead(
            in.readInt(),
            in.readList(() -> new StoredField(in.readString(), Bounds.read(in))),
            BitSet.valueOf(in.readSized()));
    if (head.rows < 1 || head.rows > Chunk.MAX_ROWS || head.deleted.length() > head.rows) {
      throw ByteSource.damaged("a batch cannot have " + head.rows + " rows");
    }
    return head;
  }

  public byte[] toBytes() {
    ByteSink out = new ByteSink();
    out.writeByte(VERSION);
    out.writeInt(rows);
    out.writeList(
        fields,
        field -> {
          out.writeString(field.name());
          field.bounds().write(out);
        });
    out.writeSized(deleted.toByteArray());
    return out.toBytes();
  }

  /** Returns the number of a field's chunk, or -1 if it has none. */
  public int chunkOf(String field) {
    for (int chunk = 0; chunk < fields.size(); chunk++) {
      if (fields.get(chunk).name().equals(field)) {
        return chunk;
      }
    }
    return -1;
  }

  public Bounds boundsOf(String field) {
    int chunk = chunkOf(field);
    return chunk < 0 ? new Bounds(rows, null, null) : fields.get(chunk).bounds();
  }
}
