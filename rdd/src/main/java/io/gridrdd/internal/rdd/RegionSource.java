package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.wire.ColumnForm;
import org.jspecify.annotations.Nullable;

/**
 * Marks an RDD, or an input partition of a table scan, whose tasks read a region. {@link
 * RddAncestry} looks for it on the driver.
 */
public interface RegionSource {
  /**
   * Returns the region that is read. An RDD that is not planned yet contacts the grid to find it.
   */
  PlannedRegion region();

  /** Returns how a table's scan shows the region's values, which it may round. */
  default @Nullable ColumnForm columns() {
    return null;
  }
}
