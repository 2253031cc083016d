/**
 * A table's columns and their types. A {@link ColumnMapping} holds all that is known of one Spark
 * type, {@link InferredTypes} picks the types of a region, and {@link TableColumns} binds each
 * {@link Column} to a stored field.
 *
 * <p>Showing another Java class as an existing Spark type needs no change here. Add a rule to the
 * typed model's {@code JavaTypes}.
 */
@NullMarked
package io.gridrdd.internal.sql.schema;

import org.jspecify.annotations.NullMarked;
