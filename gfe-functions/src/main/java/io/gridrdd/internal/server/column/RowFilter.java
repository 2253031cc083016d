package io.gridrdd.internal.server.column;

/**
 * A condition that has been compiled for one batch. It filters the selected rows of one block at a
 * time.
 */
interface RowFilter {
  /**
   * Moves the rows that pass to the front of the array, in order, and returns how many there are.
   *
   * @param rows holds {@code count} ascending positions in the block
   */
  int keep(int block, int[] rows, int count);

  /**
   * Returns whether the selected positions are exactly 0 to {@code count - 1}. A loop can then use
   * {@code i} in place of {@code rows[i]}.
   */
  static boolean isContiguousFromZero(int[] rows, int count) {
    return count > 0 && rows[count - 1] == count - 1;
  }
}
