package io.gridrdd.internal.rdd;

import io.gridrdd.internal.read.ReadSpec;

/**
 * An RDD that reads a region's entries as objects, and so may have a projection. {@link
 * RddAncestry} looks for it on the driver.
 */
interface TypedSource extends RegionSource {
  ReadSpec spec();
}
