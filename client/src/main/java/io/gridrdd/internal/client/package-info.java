/**
 * Finds regions on a grid, and keeps track of where their buckets are. It knows nothing of Spark.
 *
 * <p>Start at {@link io.gridrdd.internal.client.ConfiguredGrids#open}, which the driver calls to
 * get a {@link io.gridrdd.internal.client.PlannedRegion}. Each task wraps that in a {@link
 * io.gridrdd.internal.client.RegionClient}, through which the {@code read} and {@code write}
 * packages call the servers.
 */
@NullMarked
package io.gridrdd.internal.client;

import org.jspecify.annotations.NullMarked;
