package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.write.KeyValue;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.WritePlan;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plan for each region that a {@link WriteJob} writes to. Each task gets its own copy. */
public sealed interface WriteTargets<T> extends Serializable {
  /** Returns the plan for the region that a row belongs in. */
  WritePlan planOf(T row);

  /** Whether the rows for some region may have to be computed before any is written. */
  boolean mayHoldBack();

  /** Returns the plan for a region that {@link #planOf} has chosen, perhaps in another task. */
  WritePlan planAt(String path);

  /** All rows go to one region, which the driver has opened. */
  record One<T>(WritePlan plan) implements WriteTargets<T> {
    @Override
    public WritePlan planOf(T row) {
      return plan;
    }

    @Override
    public boolean mayHoldBack() {
      return plan.readsTarget();
    }

    @Override
    public WritePlan planAt(String path) {
      return plan;
    }
  }

  /** Each value goes to the region that its class names. Not thread-safe. */
  final class ByClass implements WriteTargets<KeyValue> {
    private static final long serialVersionUID = 1L;

    private final ConfiguredGrids grids;
    private final List<PriorRead> reads;
    private final Map<String, WritePlan> byPath = new HashMap<>();
    private final Map<Class<?>, WritePlan> byClass = new HashMap<>();
    private final long job = WritePlan.newId();
    private final @Nullable WritePlan expected;

    /**
     * Creates the targets.
     *
     * @param expected the region of the RDD's declared class, if it has one
     */
    public ByClass(ConfiguredGrids grids, List<PriorRead> reads, @Nullable PlannedRegion expected) {
      this.grids = grids;
      this.reads = reads;
      this.expected =
          expected == null
              ? null
              : byPath.computeIfAbsent(expected.path(), unused -> planFor(expected));
    }

    @Override
    public WritePlan planOf(KeyValue row) {
      Object value = row.value();
      if (value != null) {
        return byClass.computeIfAbsent(
            value.getClass(),
            type -> planAt(ConfiguredGrids.pathOf(EntityAnnotations.of(type).region())));
      }
      if (expected == null) {
        throw RddErrors.nullHasNoRegion();
      }
      return expected;
    }

    @Override
    public boolean mayHoldBack() {
      return reads.stream().anyMatch(read -> read.link() == PriorRead.Link.INPUT);
    }

    @Override
    public WritePlan planAt(String path) {
      return byPath.computeIfAbsent(path, unused -> planFor(grids.open(path, Access.WRITE)));
    }

    private WritePlan planFor(PlannedRegion region) {
      return WritePlan.save(region).after(reads).identifiedBy(job).build();
    }
  }
}
