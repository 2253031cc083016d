package io.gridrdd.internal.sql.scan;

import com.google.common.base.Suppliers;
import io.gridrdd.internal.sql.table.SparkInternals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * Chooses the few scans of a query that take runtime filters: those of its largest tables.
 *
 * <p>For each such filter Spark copies the other side of the join into the plan, with the copies
 * that this side holds already. In a chain of joins, each filter would double the plan.
 */
final class RuntimeFilterBudget {
  private static final int MAX_SCANS = 3;
  private static final Map<Object, RuntimeFilterBudget> BY_QUERY =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Two requests of one size are still two. */
  private static final class Request {
    private final long bytes;

    Request(long bytes) {
      this.bytes = bytes;
    }
  }

  private final List<Request> undecided = new ArrayList<>();
  private int left = MAX_SCANS;

  private RuntimeFilterBudget() {}

  /**
   * Enters a scan of the query that is being planned. The answer is worked out when it is first
   * asked for, by which time Spark has built the query's other scans, and it never changes.
   */
  static Supplier<Boolean> request(long tableBytes) {
    RuntimeFilterBudget budget =
        SparkInternals.queryBeingPlanned()
            .map(query -> BY_QUERY.computeIfAbsent(query, unused -> new RuntimeFilterBudget()))
            .orElseGet(RuntimeFilterBudget::new);
    Request request = new Request(tableBytes);
    budget.add(request);
    return Suppliers.memoize(() -> budget.grant(request));
  }

  private synchronized void add(Request request) {
    undecided.add(request);
    undecided.sort(Comparator.comparingLong(each -> -each.bytes));
  }

  private synchronized boolean grant(Request request) {
    boolean isGranted = undecided.indexOf(request) < left;
    undecided.remove(request);
    if (isGranted) {
      left--;
    }
    return isGranted;
  }
}
