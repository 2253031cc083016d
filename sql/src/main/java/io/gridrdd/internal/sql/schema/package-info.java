/**
 * Converts between Spark's types and values and those that a region stores.
 *
 * <p>A value passes through three forms. A <em>Catalyst</em> value is Spark's internal one, such as
 * a UTF8String or a count of microseconds. A <em>Java</em> value is the plain object that it stands
 * for, such as a String or an Instant. A <em>stored</em> value has the class and the PDX field type
 * that the region's application uses.
 *
 * <ul>
 *   <li>Schemas: {@link InferredTypes} picks Spark types, and {@link TableColumns} binds each
 *       {@link Column} to a stored field.
 *   <li>Types: a {@link ColumnMapping} holds all that is known of one Spark type.
 * </ul>
 *
 * <p>Showing another Java class as an existing Spark type needs no change here. Add a rule to the
 * typed model's {@code JavaTypes}.
 */
@NullMarked
package io.gridrdd.internal.sql.schema;

import org.jspecify.annotations.NullMarked;
