/**
 * Decides which buckets each Spark partition reads, given where the buckets are and how large they
 * are. It depends on neither Spark nor Geode. To change how reads are divided, change {@link
 * io.gridrdd.internal.partitioning.Planner}.
 */
@NullMarked
package io.gridrdd.internal.partitioning;

import org.jspecify.annotations.NullMarked;
