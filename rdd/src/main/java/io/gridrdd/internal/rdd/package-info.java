/** Spark RDDs and jobs over the client: scan, look up and save. */
@NullMarked
package io.gridrdd.internal.rdd;

import org.jspecify.annotations.NullMarked;
