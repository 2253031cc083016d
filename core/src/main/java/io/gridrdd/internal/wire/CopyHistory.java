package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * What one copy of a bucket knows of the changes to it.
 *
 * @param copyId stays the same only for as long as the server holds this very copy
 * @param ownWriter the writer under which this copy numbers the changes that start on it
 * @param versions the changes that the copy has applied, or is applying under an entry's lock
 * @param collected the changes among which deletes may have left no tombstone
 * @param entries how many entries and tombstones the copy has
 */
public record CopyHistory(
    int copyId,
    boolean primary,
    long ownWriter,
    VersionSet versions,
    VersionSet collected,
    int entries) {
  static CopyHistory read(ByteSource in) {
    return new CopyHistory(
        in.readInt(),
        in.readBoolean(),
        in.readLong(),
        VersionSet.read(in),
        VersionSet.read(in),
        in.readInt());
  }

  void write(ByteSink out) {
    out.writeInt(copyId);
    out.writeBoolean(primary);
    out.writeLong(ownWriter);
    versions.write(out);
    collected.write(out);
    out.writeInt(entries);
  }
}
