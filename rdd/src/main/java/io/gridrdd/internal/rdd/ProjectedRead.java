package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadSpec;
import java.io.Serializable;

/**
 * A read that fills only some fields of its objects: a {@code select}, or a lookup that names its
 * fields. {@link ProjectionGuard} keeps such objects from overwriting whole ones.
 */
public record ProjectedRead(ReadSpec spec, PlannedRegion region) implements Serializable {}
