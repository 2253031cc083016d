/** The workings of the test grids. */
@NullMarked
package io.gridrdd.testkit.internal;

import org.jspecify.annotations.NullMarked;
