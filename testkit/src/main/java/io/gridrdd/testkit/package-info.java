/**
 * Grids for tests: {@link io.gridrdd.testkit.InMemoryGrid} and {@link
 * io.gridrdd.testkit.GeodeCluster}.
 */
@NullMarked
package io.gridrdd.testkit;

import org.jspecify.annotations.NullMarked;
