package io.gridrdd.internal.rdd;

import io.gridrdd.internal.read.ReadSpec;

/** An RDD that reads a region's entries as objects. For the driver only. */
interface TypedSource extends RegionSource {
  ReadSpec spec();
}
