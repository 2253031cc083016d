package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One partition of a read, as objects. Not thread-safe. */
public final class TypedScan<K, V> implements AutoCloseable {
  private final RowMapper<K, V> mapper;
  private final Condition condition;
  private final boolean isTrimmed;
  private final SplitRows rows;
  private ValueReader reader;
  private @Nullable K key;
  private @Nullable V value;

  private TypedScan(ReadPlan plan, ReadPlan.PlannedSplit part, ScanOutput output, TaskHooks task) {
    mapper = new RowMapper<>(plan.spec(), plan.region());
    condition = plan.spec().condition();
    isTrimmed = plan.spec().isProjected();
    reader = mapper.values().readerFor(new TypeTable());
    rows =
        new SplitRows(
            PageReader.of(plan.region(), part, new Selection(condition, output), task),
            mapper::classFilter,
            types -> reader = mapper.values().readerFor(types));
  }

  public static <K, V> TypedScan<K, V> open(
      ReadPlan plan, ReadPlan.PlannedSplit part, TaskHooks task) {
    return new TypedScan<>(plan, part, plan.spec().rows(), task);
  }

  /** Counts the partition's entries on the servers. */
  public static long count(ReadPlan plan, ReadPlan.PlannedSplit part, TaskHooks task) {
    try (TypedScan<Object, Object> scan =
        new TypedScan<>(plan, part, new ScanOutput.CountByType(plan.spec().hasKeys()), task)) {
      long count = 0;
      for (PageRows row = scan.nextRow(); row != null; row = scan.nextRow()) {
        count +=
            (row.isUndecided()
                    ? scan.map(row)
                    : scan.mapper.values().accepts(row.value(), scan.reader))
                ? row.weight()
                : 0;
      }
      return count;
    }
  }

  /** Moves to the next entry, if there is one. */
  public boolean advance() {
    for (PageRows row = nextRow(); row != null; row = nextRow()) {
      if (map(row)) {
        return true;
      }
    }
    return false;
  }

  public K key() {
    return requireNonNull(key);
  }

  public V value() {
    return requireNonNull(value);
  }

  private @Nullable PageRows nextRow() {
    PageRows row = rows.next();
    if (row == null) {
      mapper.warnOfUnknownClasses();
    }
    return row;
  }

  private boolean map(PageRows row) {
    V mapped = mapper.mapIfAccepted(row, reader);
    if (mapped == null) {
      return false;
    }
    key = mapper.key(row, reader);
    if (row.isUndecided()
        && condition.test(new MappedEntry(key, mapped), List.of()) != TruthValue.TRUE) {
      return false;
    }
    value = isTrimmed ? mapper.project(mapped, row.value(), row.isUndecided()) : mapped;
    return true;
  }

  @Override
  public void close() {
    rows.close();
  }
}
