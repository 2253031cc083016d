package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The regions that a job writes to, and what its input reads of them. Not thread-safe. */
final class WriteTargets implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ConfiguredGrids grids;
  private final Map<String, PlannedRegion> opened = new HashMap<>();
  private final List<PlannedRegion> read;
  private final List<ProjectedRead> selects;

  /** The only target is null where each value's class names its own. */
  WriteTargets(
      ConfiguredGrids grids,
      @Nullable PlannedRegion singleTarget,
      List<PlannedRegion> read,
      List<ProjectedRead> selects) {
    this.grids = grids;
    this.read = read.stream().filter(region -> mayBe(singleTarget, region)).toList();
    this.selects = selects.stream().filter(select -> mayBe(singleTarget, select.region())).toList();
  }

  private static boolean mayBe(@Nullable PlannedRegion target, PlannedRegion region) {
    return target == null || RddAncestry.areSameRegion(target, region);
  }

  /** Spares each task the search for a region that the driver has found already. */
  void add(PlannedRegion region) {
    opened.put(region.path(), region);
  }

  PlannedRegion open(String path) {
    return opened.computeIfAbsent(path, unused -> grids.open(path, Access.WRITE));
  }

  /** Whether all entries for a region must be computed and checked before one is written. */
  boolean mustHoldBack(PlannedRegion target) {
    return read.stream().anyMatch(region -> mayBe(target, region))
        || !selectsFrom(target).isEmpty();
  }

  boolean mayHoldBack() {
    return !read.isEmpty() || !selects.isEmpty();
  }

  List<ProjectedRead> selectsFrom(PlannedRegion target) {
    return selects.stream().filter(select -> mayBe(target, select.region())).toList();
  }
}
