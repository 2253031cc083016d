/** Typed Geode regions as Spark RDDs. Start at {@link io.gridrdd.GridContext}. */
@NullMarked
package io.gridrdd;

import org.jspecify.annotations.NullMarked;
