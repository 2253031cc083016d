/**
 * Column tables in Spark: how SQL's values become vectors, and the scans and writes of such a
 * table. Tables reach this package once their region's definition says that it stores columns.
 */
@NullMarked
package io.gridrdd.internal.sql.column;

import org.jspecify.annotations.NullMarked;
