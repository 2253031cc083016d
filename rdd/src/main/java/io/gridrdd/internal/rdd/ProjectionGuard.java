package io.gridrdd.internal.rdd;

import com.google.common.base.Suppliers;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Stops a task from saving the partly filled objects of a {@code select} over the entries that they
 * were read from, which would erase the other fields.
 *
 * <p>A value is suspect if all its unselected fields are empty. The guard looks up the stored entry
 * of each suspect value, and refuses the save only if that entry has something else in one of those
 * fields. So a whole object that is saved back passes, even if its fields happen to be null or
 * zero.
 */
public final class ProjectionGuard {
  private static final int KEYS_PER_LOOKUP = 1000;
  private static final String REMEDY =
      " Leave select out, look the whole objects up with joinWithRegion, or save to another"
          + " region.";

  private final ProjectedRead select;
  private final Supplier<BatchLookup<Object>> storedEntries;
  private final List<@Nullable Object> suspectKeys = new ArrayList<>();
  private final List<UnselectedFields> suspectValues = new ArrayList<>();

  ProjectionGuard(ProjectedRead select, ConfiguredGrids grids, TaskHooks task) {
    this.select = select;
    String path = select.region().path();
    ReadSpec whole = ReadSpec.of(path, select.spec().type().valueClass());
    ReadSpec spec = select.spec().byFieldNames() ? whole.matchingByFieldNames() : whole;
    storedEntries =
        Suppliers.memoize(
            () -> new BatchLookup<>(new ReadPlan(spec, grids.open(path, Access.READ), null), task));
  }

  /**
   * Inspects an entry that is to be saved. It must not be sent until {@link #finish} has returned.
   */
  void check(Object key, Object value) {
    UnselectedFields fields = new UnselectedFields(value, select.spec().projection());
    if (fields.areAllEmpty()) {
      suspectKeys.add(key);
      suspectValues.add(fields);
      if (suspectKeys.size() == KEYS_PER_LOOKUP) {
        finish();
      }
    }
  }

  /** Looks up the suspect entries so far, and throws if saving one would erase a field. */
  void finish() {
    if (suspectKeys.isEmpty()) {
      return;
    }
    BatchLookup<Object>.Matches matches = storedEntries.get().byKeys(suspectKeys);
    for (int i = 0; i < suspectKeys.size(); i++) {
      for (Object stored : matches.of(i)) {
        List<String> lost =
            new UnselectedFields(stored, select.spec().projection()).lostTo(suspectValues.get(i));
        if (!lost.isEmpty()) {
          throw new GridDataException(
              "Cannot save the value for key "
                  + suspectKeys.get(i)
                  + " to "
                  + select.region()
                  + ": it has only the fields that a select read from there, and would erase "
                  + lost
                  + "."
                  + REMEDY);
        }
      }
    }
    suspectKeys.clear();
    suspectValues.clear();
  }

  /**
   * Throws before any task starts if the RDD is itself a {@code select} of the target region. An
   * RDD that only descends from one may hold whole objects, so its tasks must check each value.
   */
  public static void checkOnDriver(
      JavaRDD<?> elements, ConfiguredGrids grids, @Nullable String region) {
    if (region != null
        && elements.rdd() instanceof ScanRdd<?> scan
        && scan.spec().isProjected()
        && scan.region().path().equals(ConfiguredGrids.pathOf(region))
        && scan.region().grid().isSameCluster(grids.open(region, Access.WRITE).grid())) {
      throw new GridException(
          "Cannot save the result of select back to "
              + scan.region()
              + ": it would erase the fields that were not selected."
              + REMEDY);
    }
  }
}
