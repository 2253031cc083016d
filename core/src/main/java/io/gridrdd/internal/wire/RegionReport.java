package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One server's reply to a {@link DescribeRegionRequest}.
 *
 * @param openCursors how many cursors the server keeps for the caller on this region
 * @param traits null if the server has no such region
 * @param otherRegions if the server has no such region, the regions that the caller may use instead
 * @param created the buckets that exist on any member, or offline on a disk
 * @param keyClasses the class names of a sample of the keys, with {@link #PDX_KEY} for a
 *     PdxInstance
 * @param member the id of the server that reports
 * @param setup null if the server has no such region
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
  /** Reported instead of a class name for a key that the server holds as a PdxInstance. */
  public static final String PDX_KEY = "PDX";

  /**
   * A bucket that this server holds. A replicated region is reported as bucket 0, and every server
   * counts as its primary.
   */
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
      // A version 1 client would merge the local regions of several servers as if they were one.
      // That release used only persistent ones, so the others are reported as holding no data.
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
