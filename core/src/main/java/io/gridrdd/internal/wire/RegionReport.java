package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One server's view of a region.
 *
 * @param traits null if the server has no such region
 * @param otherRegions if it has none, the regions that it has and the caller may use
 * @param created the buckets that exist on any member, or offline on a disk
 * @param keyClasses the classes of a few keys, but for those that are held as PDX
 * @param member the id of the server that reports
 * @param setup null if it has no such region
 */
public record RegionReport(
    int socketBufferBytes,
    int openCursors,
    @Nullable RegionTraits traits,
    List<String> otherRegions,
    List<BucketCopy> copies,
    BitSet created,
    List<String> keyClasses,
    String member,
    @Nullable RegionSetup setup) {
  /** In place of a key's class name, for a key that is held as a PdxInstance. */
  public static final String PDX_KEY = "PDX";

  /** A bucket that this server holds. A replicated region is bucket 0, primary everywhere. */
  public record BucketCopy(
      int bucket, boolean primary, int entries, long bytes, BucketVersions versions) {}

  static RegionReport read(ByteSource in) {
    return new RegionReport(
        in.readInt(),
        in.readInt(),
        in.readBoolean() ? RegionTraits.read(in) : null,
        in.readList(in::readString),
        in.readList(
            () ->
                new BucketCopy(
                    in.readInt(),
                    in.readBoolean(),
                    in.readInt(),
                    in.readLong(),
                    BucketVersions.read(in))),
        BitSet.valueOf(in.readSized()),
        in.readList(in::readString),
        in.readString(),
        in.readBoolean() ? RegionSetup.read(in) : null);
  }

  /** Writes the report as clients of a protocol version read it. */
  public void write(int version, ByteSink out) {
    out.writeInt(socketBufferBytes);
    out.writeInt(openCursors);
    out.writeBoolean(traits != null);
    if (traits != null) {
      // The first clients would merge several servers' local regions, and used only persistent
      // ones.
      boolean isWithheld =
          version == Protocol.FIRST_VERSION
              && setup != null
              && setup.storage() == RegionSetup.Storage.LOCAL
              && !traits.persistent();
      traits.write(traits.holdsData() && !isWithheld, out);
    }
    out.writeList(otherRegions, out::writeString);
    out.writeList(
        copies,
        copy -> {
          out.writeInt(copy.bucket());
          out.writeBoolean(copy.primary());
          out.writeInt(copy.entries());
          out.writeLong(copy.bytes());
          copy.versions().write(out);
        });
    out.writeSized(created.toByteArray());
    out.writeList(keyClasses, out::writeString);
    if (version > Protocol.FIRST_VERSION) {
      out.writeString(member);
      out.writeBoolean(setup != null);
      if (setup != null) {
        setup.write(out);
      }
    }
  }
}
