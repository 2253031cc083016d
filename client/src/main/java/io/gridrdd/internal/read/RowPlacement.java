package io.gridrdd.internal.read;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the definition of a table says about where its rows are. The {@code sql} module reads it.
 */
public interface RowPlacement extends Serializable {
  /** Returns the field that is declared to equal each entry's key, or null. */
  Operand.@Nullable Field keyField();

  /**
   * Returns the only buckets whose rows can match a condition, or null if rows in any bucket can
   * match.
   */
  @Nullable Set<Integer> bucketsFor(Condition condition, List<@Nullable Object> parameters);

  /**
   * Returns this placement after a look at the region's rows, if the condition could use it. Each
   * bucket with a row out of place is then among those for any parameters.
   */
  RowPlacement checkedIn(PlannedRegion region, Condition condition);
}
