package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Who has written to a bucket, and how much. A copy inherits this, and a bucket that was lost and
 * made anew does not, which is how a move is told from a loss.
 *
 * @param soleHolder the writer that had the only copy, or {@link #NOBODY}
 */
public record BucketVersions(Map<Long, Long> versionsByWriter, long soleHolder)
    implements Serializable {
  public static final long NOBODY = 0;

  /** Of a bucket that nobody has written to. Every bucket continues it. */
  public static final BucketVersions NONE = new BucketVersions(Map.of(), NOBODY);

  /**
   * One writer in common is enough, since Geode forgets writers that have left and whose entries
   * are all gone. Of an only copy it must be the holder, as an earlier one may have made the bucket
   * anew.
   */
  public boolean continues(BucketVersions earlier) {
    Set<Long> writers = earlier.versionsByWriter.keySet();
    Predicate<Long> isKept = writer -> versionOf(writer) >= earlier.versionOf(writer);
    return writers.contains(earlier.soleHolder)
        ? isKept.test(earlier.soleHolder)
        : writers.isEmpty() || writers.stream().anyMatch(isKept);
  }

  private long versionOf(long writer) {
    return versionsByWriter.getOrDefault(writer, 0L);
  }

  public static BucketVersions read(ByteSource in) {
    Map<Long, Long> versions = new HashMap<>();
    for (int left = in.checkCount(in.readLength(), 16); left > 0; left--) {
      versions.put(in.readLong(), in.readLong());
    }
    return new BucketVersions(versions, in.readLong());
  }

  public void write(ByteSink out) {
    out.writeList(
        versionsByWriter.entrySet(),
        writer -> {
          out.writeLong(writer.getKey());
          out.writeLong(writer.getValue());
        });
    out.writeLong(soleHolder);
  }
}
