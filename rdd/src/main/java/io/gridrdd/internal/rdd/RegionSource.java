package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;

/**
 * Marks an RDD, or an input partition of a table scan, whose tasks read a region. {@link
 * RddAncestry} looks for it on the driver.
 */
public interface RegionSource {
  /**
   * Returns the region that is read. An RDD that is not planned yet contacts the grid to find it.
   */
  PlannedRegion region();
}
