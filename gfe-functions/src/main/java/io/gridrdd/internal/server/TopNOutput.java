package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Keeps the entries of each slice that come first in a sort order, for {@link ScanOutput.TopN}. */
final class TopNOutput extends RowOutput {
  private record Candidate(List<@Nullable Object> sortValues, StoredEntry entry) {}

  private final ScanOutput.TopN request;
  private final Queue<Candidate> lastFirst;
  private int heldBytes;

  TopNOutput(ScanOutput.TopN request, PageTypes types, ByteSink out) {
    super(request.rows(), types, out);
    this.request = request;
    lastFirst = new PriorityQueue<>((a, b) -> compare(b.sortValues(), a.sortValues()));
  }

  private int compare(List<@Nullable Object> left, List<@Nullable Object> right) {
    for (int i = 0; i < left.size(); i++) {
      ScanOutput.SortKey key = request.order().get(i);
      Object a = left.get(i);
      Object b = right.get(i);
      int order =
          a == null || b == null
              ? Boolean.compare(a != null, b != null) * (key.nullsFirst() ? 1 : -1)
              : ValueComparison.compare(a, b) * (key.descending() ? -1 : 1);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  @Override
  boolean add(StoredEntry entry, TruthValue truth, List<Integer> matches) {
    List<@Nullable Object> values = new ArrayList<>(request.order().size());
    request.order().forEach(key -> values.add(entry.get(key.field())));
    if (truth == TruthValue.UNDECIDED || values.contains(EntryFields.UNDECIDED)) {
      return super.add(entry, TruthValue.UNDECIDED, matches);
    }
    Candidate last = lastFirst.peek();
    if (lastFirst.size() < request.count()
        || (last != null && compare(values, last.sortValues()) < 0)) {
      lastFirst.add(new Candidate(values, entry.snapshot()));
      heldBytes +=
          entry.value().length
              - (lastFirst.size() > request.count()
                  ? lastFirst.remove().entry().value().length
                  : 0);
    }
    return true;
  }

  @Override
  int size() {
    return super.size() + heldBytes;
  }

  @Override
  void commit() {
    lastFirst.forEach(candidate -> super.add(candidate.entry(), TruthValue.TRUE, List.of()));
    super.commit();
    rollBack();
  }

  @Override
  void rollBack() {
    super.rollBack();
    lastFirst.clear();
    heldBytes = 0;
  }
}
