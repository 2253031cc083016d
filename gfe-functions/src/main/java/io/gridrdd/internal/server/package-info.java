/** Answers requests from a store of regions, which is Geode's on a server and a map in tests. */
@NullMarked
package io.gridrdd.internal.server;

import org.jspecify.annotations.NullMarked;
