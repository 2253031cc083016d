package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which entries a scan selects, and what it sends back for them.
 *
 * @param parameterSets for a lookup, the values of the condition's parameters for each element;
 *     otherwise empty
 */
public record Selection(
    Condition condition, List<List<@Nullable Object>> parameterSets, ScanOutput output) {
  public Selection(Condition condition, ScanOutput output) {
    this(condition, List.of(), output);
  }
}
