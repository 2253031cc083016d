package io.gridrdd.internal.wire;

import io.gridrdd.HistoryLostException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The changes to read from a bucket, which are all those that the reader has not seen. A window has
 * no upper bound: an entry carries only the version of its latest change, so a key that changes
 * constantly would always lie beyond the bound and never be read.
 *
 * @param seen the changes that the reader has already seen, or null to read a snapshot, which has
 *     every entry and no deletes
 * @param required the changes that the reader will count as seen after this read. A copy that lacks
 *     any of them must not serve the read.
 * @param withInvalid whether to send every invalidated entry as a delete, whatever its version
 */
public record ChangeWindow(@Nullable VersionSet seen, VersionSet required, boolean withInvalid)
    implements Serializable {
  public boolean isEmpty() {
    return required.isEmpty() && !withInvalid;
  }

  /** Returns the exception for a region whose changes are no longer all known. */
  public static HistoryLostException historyLost(String region, String cause) {
    return new HistoryLostException(
        String.format(
            "Cannot tell all that has changed in %s: %s. Read the whole region again, without the"
                + " token or with a new checkpoint, or set changes.resync to true.",
            region, cause));
  }

  /** Throws if a copy may have dropped the tombstone of a delete that the reader has not seen. */
  public void checkDeletesAreKept(CopyHistory copy, String region) {
    if (seen != null && !seen.containsAll(copy.collected())) {
      throw historyLost(
          region,
          "it was cleared, or Geode has collected the tombstones of deletes that were not yet read."
              + " To keep those for longer, raise gemfire.tombstone-timeout on every server");
    }
  }
}
