/**
 * Measurements of the public API beside the stock Geode client. Run them with {@code
 * benchmarks/run}.
 */
@NullMarked
package io.gridrdd.benchmarks;

import org.jspecify.annotations.NullMarked;
