/** A pure planner: where buckets are goes in, and Spark partitions come out. */
@NullMarked
package io.gridrdd.internal.partitioning;

import org.jspecify.annotations.NullMarked;
