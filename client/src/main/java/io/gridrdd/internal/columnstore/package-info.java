/**
 * Reads and changes a column table's region. A write stores batches of rows under new keys, and
 * then publishes them with one compare-and-set on the table's manifest, the entry that lists the
 * batches. This package does not depend on SQL's types.
 */
@NullMarked
package io.gridrdd.internal.columnstore;

import org.jspecify.annotations.NullMarked;
