package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadSpec;
import java.io.Serializable;

/** A read that fills only some fields of its objects: a select, or a lookup with projections. */
public record ProjectedRead(ReadSpec spec, PlannedRegion region) implements Serializable {}
