/**
 * Answers requests, without depending on Geode. It reads and writes through {@link
 * io.gridrdd.internal.server.ServerStore}, which is backed by Geode on a server and by maps in the
 * in-memory grid.
 *
 * <p>To answer a new request, add a branch to {@link io.gridrdd.internal.server.GridService}. If it
 * needs something new from Geode, add a method to {@code ServerStore} or {@code RegionStore}, and
 * implement it in the {@code geode} package and in the testkit. For a new kind of scan output,
 * extend {@code RowOutput} and add the subclass to {@code RowOutput.of}.
 */
@NullMarked
package io.gridrdd.internal.server;

import org.jspecify.annotations.NullMarked;
