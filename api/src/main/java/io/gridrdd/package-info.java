/**
 * Reads, queries, joins and saves the objects in Geode regions from Spark.
 *
 * <p>Start at {@link io.gridrdd.GridContext}. It creates a {@link io.gridrdd.GridRDD} for a region,
 * and gives any other RDD the saves and lookups of {@link io.gridrdd.GridOperations}. GridRDD
 * reports failures as {@link io.gridrdd.GridException} and its subclasses.
 */
@NullMarked
package io.gridrdd;

import org.jspecify.annotations.NullMarked;
