package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The regions that a {@link WriteJob} writes to, and which of them the job's input also reads. Each
 * task gets its own copy. Not thread-safe.
 */
final class WriteTargets implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ConfiguredGrids grids;
  private final Map<String, PlannedRegion> opened = new HashMap<>();
  private final List<PlannedRegion> read;
  private final List<ProjectedRead> selects;

  /**
   * Creates the targets of a write. Of the given reads and selects, it keeps only those whose
   * region the job may write to.
   *
   * @param singleTarget the one region that is written, or null if each value's class names its
   *     region, in which case all reads and selects are kept
   */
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

  /** Records a region that the driver has opened, so that the tasks need not look for it again. */
  void add(PlannedRegion region) {
    opened.put(region.path(), region);
  }

  PlannedRegion open(String path) {
    return opened.computeIfAbsent(path, unused -> grids.open(path, Access.WRITE));
  }

  /**
   * Returns true if all the entries for a region must be computed and checked before any is
   * written.
   */
  boolean mustHoldBack(PlannedRegion target) {
    return read.stream().anyMatch(region -> mayBe(target, region))
        || !selectsFrom(target).isEmpty();
  }

  /** Returns true if the entries for some target may have to be held back for a second job. */
  boolean mayHoldBack() {
    return !read.isEmpty() || !selects.isEmpty();
  }

  List<ProjectedRead> selectsFrom(PlannedRegion target) {
    return selects.stream().filter(select -> mayBe(target, select.region())).toList();
  }
}
