package io.gridrdd.internal.sql.scan;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Chooses the few scans of a query that take runtime filters, which are the scans of its largest
 * tables.
 *
 * <p>For each runtime filter, Spark copies the other side of the join into the plan, including any
 * copies that the other side already contains. In a chain of joins, each filter would therefore
 * double the size of the plan.
 */
final class RuntimeFilterBudget {
  private static final int MAX_SCANS = 2;

  /** Not a record, because two requests of the same size must not be equal. */
  private static final class Request {
    private final long bytes;

    Request(long bytes) {
      this.bytes = bytes;
    }
  }

  private final List<Request> undecided = new ArrayList<>();
  private int remainingScans = MAX_SCANS;

  /**
   * Registers a scan, and returns whether it may take runtime filters. The answer is computed on
   * first use, when Spark has built the query's other scans, and never changes afterwards.
   */
  synchronized Supplier<Boolean> request(long tableBytes) {
    Request request = new Request(tableBytes);
    undecided.add(request);
    undecided.sort(Comparator.comparingLong(each -> -each.bytes));
    return Suppliers.memoize(() -> grant(request));
  }

  private synchronized boolean grant(Request request) {
    boolean isGranted = undecided.indexOf(request) < remainingScans;
    undecided.remove(request);
    if (isGranted) {
      remainingScans--;
    }
    return isGranted;
  }
}
