/**
 * The Spark RDDs and jobs behind the public API. Start at {@link io.gridrdd.internal.rdd.ScanRdd}
 * for a read, {@link io.gridrdd.internal.rdd.LookupRdd} for a join, and {@link
 * io.gridrdd.internal.rdd.WriteJob} for a save or a delete. Each plans on the driver and runs the
 * {@code client} module's readers and writers in its tasks.
 */
@NullMarked
package io.gridrdd.internal.rdd;

import org.jspecify.annotations.NullMarked;
