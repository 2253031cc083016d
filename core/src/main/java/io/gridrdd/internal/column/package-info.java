/**
 * The stored format of column tables, and the queries that a scan runs on each batch of rows.
 * docs/column-format.md describes the bytes.
 */
@NullMarked
package io.gridrdd.internal.column;

import org.jspecify.annotations.NullMarked;
