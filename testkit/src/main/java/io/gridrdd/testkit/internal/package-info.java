/**
 * The implementation of the test grids. {@code MemoryCluster} is behind {@code InMemoryGrid};
 * {@code MemberProcess} and {@code MemberMain} run the child JVMs of a {@code GeodeCluster}.
 */
@NullMarked
package io.gridrdd.testkit.internal;

import org.jspecify.annotations.NullMarked;
