/**
 * Evaluates conditions and partial aggregates on the batches of a column table. Start at {@link
 * io.gridrdd.internal.server.column.BatchEvaluator}.
 *
 * <p>A <em>batch</em> is a group of rows that are stored together. Each of its columns is a
 * <em>chunk</em>, which is decoded one <em>block</em> of up to 4,096 rows at a time. The batch's
 * <em>head</em> lists its deleted rows, and has each column's <em>bounds</em>: the minimum, the
 * maximum and the number of nulls.
 *
 * <p>The classes here pass the selected rows of a block to each other as a selection vector: an
 * array {@code rows} whose first {@code count} elements are ascending positions in the block.
 * docs/column-format.md describes the stored bytes.
 */
@NullMarked
package io.gridrdd.internal.server.column;

import org.jspecify.annotations.NullMarked;
