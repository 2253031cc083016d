package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.Grids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.Task;
import io.gridrdd.internal.mapping.Suggestions;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Swap;
import io.gridrdd.internal.wire.Write;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and changes single entries from this JVM, with no Spark job. */
public final class DirectRegion {
  private static final long LAYOUT_LIFE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private record Opened(PlannedRegion region, long at) {}

  private final Grids grids;
  private final ReadSpec spec;
  private final Map<Access, Opened> opened = new ConcurrentHashMap<>();

  public DirectRegion(Grids grids, ReadSpec spec) {
    this.grids = grids;
    this.spec = spec;
  }

  /** A run of calls shares one look at the region. */
  private PlannedRegion open(Access access) {
    return requireNonNull(
            opened.compute(
                access,
                (unused, known) ->
                    known != null && System.nanoTime() - known.at() < LAYOUT_LIFE_NANOS
                        ? known
                        : new Opened(grids.open(spec.region(), access), System.nanoTime())))
        .region();
  }

  public <V> Optional<V> get(Object key) {
    ReadPlan plan = new ReadPlan(spec, open(Access.READ), null);
    return new BatchLookup<V>(plan, Task.NONE)
        .byKeys(Collections.singletonList(key)).of(0).stream().findFirst();
  }

  public long put(Map<?, ?> entries) {
    return write(Write.Kind.PUT, writer -> entries.forEach(writer::add)).rows();
  }

  /** Adds the entries whose keys are new, and then throws if any was not. */
  public long insert(Map<?, ?> entries) {
    List<Object> existing = new ArrayList<>();
    long count = swap(entries, Swap.IF_ABSENT, existing);
    if (!existing.isEmpty()) {
      throw new GridDataException(
          "Cannot insert into region "
              + Grids.pathOf(spec.region())
              + ": it has keys "
              + Suggestions.abbreviate(existing)
              + " already. The other "
              + count
              + " were inserted. Use put to overwrite.");
    }
    return count;
  }

  public long update(Map<?, ?> entries) {
    return swap(entries, Swap.IF_PRESENT, new ArrayList<>());
  }

  public long delete(Collection<?> keys) {
    return write(
            Write.Kind.SWAP,
            writer -> keys.forEach(key -> writer.swap(present(key, "key"), Swap.IF_PRESENT, null)))
        .rows();
  }

  private long swap(Map<?, ?> entries, Swap expected, List<Object> unmet) {
    return write(
            Write.Kind.SWAP,
            writer -> {
              entries.forEach(
                  (key, value) ->
                      writer.swap(present(key, "key"), expected, present(value, "value")));
              writer.finish();
              unmet.addAll(writer.unmet());
            })
        .rows();
  }

  private Object present(@Nullable Object part, String name) {
    if (part == null) {
      throw new GridDataException(
          "A "
              + name
              + " is null, which region "
              + Grids.pathOf(spec.region())
              + " cannot hold. Some entries may be written.");
    }
    return part;
  }

  private Receipt write(Write.Kind kind, Consumer<BatchWriter> changes) {
    try (BatchWriter writer = new BatchWriter(open(Access.WRITE), kind, Task.NONE)) {
      changes.accept(writer);
      return writer.finish();
    }
  }
}
