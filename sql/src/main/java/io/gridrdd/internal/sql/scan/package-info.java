/**
 * Reads tables. On the driver, {@code GemFireScanBuilder} decides what is pushed down and {@code
 * GemFireScan} plans the partitions. In a task, {@code EntryScan} fetches the entries, and {@code
 * BatchReader} or {@code RowReader} converts them for Spark. A new pushdown starts in {@code
 * GemFireScanBuilder}, or in {@code PredicateTranslator} if it is a filter.
 */
@NullMarked
package io.gridrdd.internal.sql.scan;

import org.jspecify.annotations.NullMarked;
