/**
 * Carries request bytes to a server and reply bytes back. {@link
 * io.gridrdd.internal.transport.Transports} returns the {@link
 * io.gridrdd.internal.transport.Transport} for a grid, which is either a real Geode client or the
 * in-memory grid.
 */
@NullMarked
package io.gridrdd.internal.transport;

import org.jspecify.annotations.NullMarked;
