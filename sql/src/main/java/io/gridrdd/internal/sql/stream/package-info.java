/**
 * Streams a region's changes. {@code ChangeStream} does the work for both of Spark's interfaces to
 * a streaming source.
 */
@NullMarked
package io.gridrdd.internal.sql.stream;

import org.jspecify.annotations.NullMarked;
