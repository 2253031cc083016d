package io.gridrdd.internal.server.column;

/** Narrows down the rows of a block of one batch. */
interface RowFilter {
  /**
   * Moves the rows that pass to the front of the array, in order, and returns how many there are.
   *
   * @param rows holds {@code count} ascending positions in the block
   */
  int keep(int block, int[] rows, int count);
}
