package io.gridrdd.internal.wire;

import io.gridrdd.HistoryLostException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Which changes to read from a bucket: all that the reader has not seen. There is no upper bound,
 * because a key that changes all the time would always be beyond it.
 *
 * @param seen null to read a snapshot, which has every entry and no deletes
 * @param required the changes that the reader will afterwards count as seen, so a copy that lacks
 *     one cannot serve
 */
public record ChangeWindow(@Nullable VersionSet seen, VersionSet required) implements Serializable {
  /** Returns the exception for a region whose changes are no longer all known. */
  public static HistoryLostException historyLost(String region, String cause) {
    return new HistoryLostException(
        "Cannot tell all that has changed in "
            + region
            + ": "
            + cause
            + ". Read the whole region again, without the token or with a new checkpoint, or set"
            + " changes.resync to true.");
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

  static ChangeWindow read(ByteSource in) {
    return new ChangeWindow(in.readBoolean() ? VersionSet.read(in) : null, VersionSet.read(in));
  }

  void write(ByteSink out) {
    out.writeBoolean(seen != null);
    if (seen != null) {
      seen.write(out);
    }
    required.write(out);
  }
}
