package io.gridrdd.internal.wire;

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
 * @param serializedClasses for a writer, the user's classes that a few sampled values hold
 *     Java-serialized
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
    List<String> serializedClasses,
    String member,
    @Nullable RegionSetup setup) {
  /** Reported instead of a class name for a key that the server holds as a PdxInstance. */
  public static final String PDX_KEY = "PDX";

  /**
   * A bucket that this server holds. A replicated region is reported as bucket 0, and every server
   * counts as its primary.
   *
   * @param applied the changes that the copy has, or null if the region numbers no changes
   */
  public record BucketCopy(
      int bucket,
      boolean primary,
      int entries,
      long bytes,
      BucketVersions versions,
      @Nullable VersionSet applied) {}
}
