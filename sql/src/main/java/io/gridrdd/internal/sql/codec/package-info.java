/**
 * Converts between whole rows and entries.
 *
 * <p>A value passes through three forms. A <em>Catalyst</em> value is Spark's internal one, such as
 * a UTF8String or a count of microseconds. A <em>Java</em> value is the plain object that it stands
 * for, such as a String or an Instant, and its column's mapping makes it. A <em>stored</em> value
 * has the class and the PDX field type that the region's application uses.
 *
 * <p>{@link StoredToCatalyst} reads. {@link RowEncoder} writes, through {@link JavaToStored} for a
 * new row or {@link PdxPatcher} for an updated one.
 */
@NullMarked
package io.gridrdd.internal.sql.codec;

import org.jspecify.annotations.NullMarked;
