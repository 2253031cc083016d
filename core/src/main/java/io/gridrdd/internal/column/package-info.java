/**
 * The stored format of column tables, and what a scan asks about a batch of rows.
 * docs/column-format.md describes the bytes.
 */
@NullMarked
package io.gridrdd.internal.column;

import org.jspecify.annotations.NullMarked;
