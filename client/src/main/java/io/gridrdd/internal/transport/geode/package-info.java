/**
 * The only client-side code that uses Geode's client. It is loaded by a private class loader, so
 * other packages reach it only through {@link io.gridrdd.internal.transport.Connector}. Start at
 * {@link io.gridrdd.internal.transport.geode.GeodeTransport}.
 */
@NullMarked
package io.gridrdd.internal.transport.geode;

import org.jspecify.annotations.NullMarked;
