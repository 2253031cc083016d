/**
 * Scans regions and looks up entries.
 *
 * <p>The driver turns a {@link io.gridrdd.internal.read.ReadSpec} into a {@link
 * io.gridrdd.internal.read.ReadPlan}, and divides that into splits, one for each Spark partition. A
 * task reads its split with a {@link io.gridrdd.internal.read.TypedScan}, which gets pages from a
 * {@link io.gridrdd.internal.read.PageReader}. Joins use {@link
 * io.gridrdd.internal.read.BatchLookup} instead.
 */
@NullMarked
package io.gridrdd.internal.read;

import org.jspecify.annotations.NullMarked;
