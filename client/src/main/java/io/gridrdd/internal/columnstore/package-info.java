/**
 * Reads and changes a column table's region. Writers store batches under new keys, and publish them
 * with one compare-and-set on the table's manifest. Nothing here knows SQL's types.
 */
@NullMarked
package io.gridrdd.internal.columnstore;

import org.jspecify.annotations.NullMarked;
