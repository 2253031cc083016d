package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.WritePrecondition;
import io.gridrdd.internal.wire.WriteRequest;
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

/**
 * Reads and changes entries directly from this JVM, without a Spark job. It is the untyped
 * implementation of the public {@code TypedRegion}, which documents the methods. Thread-safe.
 */
public final class DirectRegion {
  private static final long MAX_LAYOUT_AGE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private record Opened(PlannedRegion region, long openedAtNanos) {}

  private final ConfiguredGrids grids;
  private final ReadSpec spec;
  private final Map<Access, Opened> opened = new ConcurrentHashMap<>();

  public DirectRegion(ConfiguredGrids grids, ReadSpec spec) {
    this.grids = grids;
    this.spec = spec;
  }

  /**
   * Opens the region, or reuses a recent layout so that a series of calls need not each ask every
   * server.
   */
  private PlannedRegion open(Access access) {
    return requireNonNull(
            opened.compute(
                access,
                (unused, known) ->
                    known != null
                            && System.nanoTime() - known.openedAtNanos() < MAX_LAYOUT_AGE_NANOS
                        ? known
                        : new Opened(grids.open(spec.region(), access), System.nanoTime())))
        .region();
  }

  public <V> Optional<V> get(Object key) {
    ReadPlan plan = new ReadPlan(spec, open(Access.READ), null);
    return new BatchLookup<V>(plan, TaskHooks.NONE)
        .byKeys(Collections.singletonList(key)).of(0).stream().findFirst();
  }

  public long put(Map<?, ?> entries) {
    return write(WriteRequest.Kind.PUT, writer -> entries.forEach(writer::add)).rows();
  }

  /** Adds the entries whose keys are new, and then throws if any key existed already. */
  public long insert(Map<?, ?> entries) {
    List<Object> existing = new ArrayList<>();
    long count = writeIf(entries, WritePrecondition.IF_ABSENT, existing);
    if (!existing.isEmpty()) {
      throw new GridDataException(
          "Cannot insert into region "
              + ConfiguredGrids.pathOf(spec.region())
              + ": it has keys "
              + NameSuggestions.abbreviate(existing)
              + " already. The other "
              + count
              + " were inserted. Use put to overwrite.");
    }
    return count;
  }

  public long update(Map<?, ?> entries) {
    return writeIf(entries, WritePrecondition.IF_PRESENT, new ArrayList<>());
  }

  public long delete(Collection<?> keys) {
    return write(
            WriteRequest.Kind.SWAP,
            writer ->
                keys.forEach(
                    key ->
                        writer.addConditional(
                            requireNotNull(key, "key"), WritePrecondition.IF_PRESENT, null)))
        .rows();
  }

  private long writeIf(Map<?, ?> entries, WritePrecondition expected, List<Object> unmet) {
    return write(
            WriteRequest.Kind.SWAP,
            writer -> {
              entries.forEach(
                  (key, value) ->
                      writer.addConditional(
                          requireNotNull(key, "key"), expected, requireNotNull(value, "value")));
              writer.finish();
              unmet.addAll(writer.unmetPreconditions());
            })
        .rows();
  }

  private Object requireNotNull(@Nullable Object keyOrValue, String name) {
    if (keyOrValue == null) {
      throw new GridDataException(
          "A "
              + name
              + " is null, which region "
              + ConfiguredGrids.pathOf(spec.region())
              + " cannot hold. Some entries may be written.");
    }
    return keyOrValue;
  }

  private WriteReceipt write(WriteRequest.Kind kind, Consumer<BatchWriter> changes) {
    try (BatchWriter writer = new BatchWriter(open(Access.WRITE), kind, TaskHooks.NONE)) {
      changes.accept(writer);
      return writer.finish();
    }
  }
}
