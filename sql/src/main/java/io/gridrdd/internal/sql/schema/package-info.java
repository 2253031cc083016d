/** Spark's types and values, to and from stored ones. */
@NullMarked
package io.gridrdd.internal.sql.schema;

import org.jspecify.annotations.NullMarked;
