package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;

/** An RDD, or a partition of a table's scan, whose tasks read a region. For the driver only. */
public interface RegionSource {
  /** The region that is read. An RDD that is not planned yet connects to find it. */
  PlannedRegion region();
}
