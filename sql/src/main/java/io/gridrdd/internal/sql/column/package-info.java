/**
 * Column tables in Spark: the conversion between SQL values and column vectors, and the scans and
 * writes of such tables. A table is handled by this package if its region's definition says that it
 * stores columns.
 *
 * <p>A column table stores its rows in <em>batches</em>. A <em>chunk</em> is one column of one
 * batch. The <em>manifest</em> is the region entry that lists the batches, and a <em>version</em>
 * is that list at one moment.
 */
@NullMarked
package io.gridrdd.internal.sql.column;

import org.jspecify.annotations.NullMarked;
