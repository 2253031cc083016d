/**
 * The functions that are deployed to Geode, and the implementations of {@code ServerStore}, {@code
 * RegionStore} and {@code Bucket} over Geode's internal classes. No other server code may use those
 * classes. A call enters at {@link io.gridrdd.internal.server.geode.GridRddFunction}.
 *
 * <p>If a new request checks any permission besides its {@code access()}, add that permission to
 * {@code GeodeStore.permissionsFor}, or the request will be denied when it is relayed.
 */
@NullMarked
package io.gridrdd.internal.server.geode;

import org.jspecify.annotations.NullMarked;
