package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a server applies the saves and removals of a batch: "set these fields, if this holds".
 *
 * @param newer the path of a field that must be greater than the stored one, or empty
 * @param merge how a saved value is combined with the stored one, or null to store it as it is
 * @param reader identifies the job if it has read the region, and so must leave each entry that
 *     another writer has changed since. Otherwise {@link #HAS_NOT_READ}.
 * @param rejectsSingly whether a cache writer's veto must be reported for its entry alone
 * @param isUpkeep whether the entries are a column table's small bookkeeping, which is stored even
 *     if memory is low. Without it, the table's rows could not be removed.
 */
public record WriteRule(
    When when,
    List<String> newer,
    @Nullable MergeRule merge,
    long reader,
    boolean rejectsSingly,
    boolean isUpkeep)
    implements Serializable {
  public static final long HAS_NOT_READ = 0;

  /** Stores whole values, and lets the last writer win. */
  public static final WriteRule PLAIN =
      new WriteRule(When.ALWAYS, List.of(), null, HAS_NOT_READ, false, false);

  public static final WriteRule UPKEEP =
      new WriteRule(When.ALWAYS, List.of(), null, HAS_NOT_READ, false, true);

  /** The keys that a save applies to. */
  public enum When {
    ALWAYS,
    ABSENT,
    PRESENT
  }

  public boolean hasRead() {
    return reader != HAS_NOT_READ;
  }

  /** Whether a save is applied whatever the entry holds. */
  public boolean isUnconditional() {
    return when == When.ALWAYS && newer.isEmpty() && !hasRead();
  }
}
