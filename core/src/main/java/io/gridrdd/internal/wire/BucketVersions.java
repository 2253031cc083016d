package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The members that have written to a bucket, and the version that each has reached, from Geode's
 * version vector. A bucket that moves keeps this history, and one that was lost and created again
 * does not. That is how a job tells a harmless move from a loss of data.
 *
 * @param soleHolder the member that held the bucket if it has no redundant copy, or else {@link
 *     #NOBODY}
 */
public record BucketVersions(Map<Long, Long> versionsByWriter, long soleHolder)
    implements Serializable {
  public static final long NOBODY = 0;

  /**
   * The versions of a bucket that nobody has written to. {@link #continues} is always true when
   * these are the earlier versions.
   */
  public static final BucketVersions NONE = new BucketVersions(Map.of(), NOBODY);

  /**
   * Returns whether this bucket still has the history that was seen earlier, and so was not lost in
   * between.
   *
   * <p>Usually it is enough that one earlier writer is still known, because Geode forgets a writer
   * that has left once all its entries are gone. If the bucket had a single copy that its holder
   * had written to, the writer that is still known must be that holder. Any other earlier writer
   * proves nothing in that case, because it may have created the bucket again and written to it
   * since.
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
}
