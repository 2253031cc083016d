package io.gridrdd.internal.read;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Logs at debug level when the servers leave a read's condition or projection to the executor, and
 * why. A server decides that for each value, so it can be seen only in the pages that arrive. Each
 * reader logs a reason once for each stored class, and never logs a key, a value or a parameter.
 * Not thread-safe.
 */
final class DeclinedPushdownLog {
  private static final Logger LOG = LogManager.getLogger(DeclinedPushdownLog.class);

  private final PlannedRegion region;
  private final boolean hasCondition;
  private final boolean hasProjection;
  private final Set<List<String>> logged = new HashSet<>();

  DeclinedPushdownLog(PlannedRegion region, Selection selection) {
    this.region = region;
    ScanOutput output = selection.output();
    // Only these two outputs are checked. The others also send undecided rows for reasons unrelated
    // to the condition, such as to let the client infer a value's type.
    hasCondition =
        (output instanceof ScanOutput.Rows || output instanceof ScanOutput.CountByType)
            && !selection.condition().equals(Condition.always());
    hasProjection = output instanceof ScanOutput.Rows rows && !rows.projection().isWhole();
  }

  /**
   * Examines the rows of a page, but only if debug logging is on.
   *
   * @param filter the class filter that the page was requested with
   */
  void inspect(Page page, ClassFilter filter) {
    if (!LOG.isDebugEnabled() || !(hasCondition || hasProjection)) {
      return;
    }
    ValueReader reader = new ValueReader(page.types(), OpaqueValueReader.NONE);
    for (PageRows row = page.rows(); row.advance(); ) {
      if (row.isUndecided()) {
        String className = StoredClass.nameOf(row.value(), reader);
        logOnce(
            hasCondition && hasProjection
                ? "condition and the projection"
                : hasCondition ? "condition" : "projection",
            className,
            whyUndecided(row.value().peek(), className, filter));
      } else if (hasProjection && row.value().peek() != DsCode.PDX) {
        logOnce(
            "projection",
            StoredClass.nameOf(row.value(), reader),
            "a server can drop fields only from a PDX value");
      }
    }
  }

  private static String whyUndecided(int code, @Nullable String className, ClassFilter filter) {
    if (code == DsCode.SERIALIZABLE || code == DsCode.DATA_SERIALIZABLE) {
      return "the value is Serializable or DataSerializable, and a server does not deserialize it";
    }
    Set<String> accepted = filter.accepted();
    if (accepted != null && (className == null || !accepted.contains(className))) {
      return "that class is not known to store the same fields as the class being read";
    }
    return "a field of the condition needs the class's own code, or its stored value does not fit"
        + " the field's type";
  }

  private void logOnce(String declined, @Nullable String className, String reason) {
    String values = className == null ? "some values" : "values of " + className;
    if (logged.add(List.of(declined, values, reason))) {
      LOG.debug(
          "The servers did not run the {} for {} in {}: {}.", declined, values, region, reason);
    }
  }
}
