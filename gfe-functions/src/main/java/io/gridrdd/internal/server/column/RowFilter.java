package io.gridrdd.internal.server.column;

/** Narrows down the rows of a block of one batch. */
interface RowFilter {
  /**
   * Moves the rows that pass to the front of the array, in order, and returns how many there are.
   *
   * @param rows holds {@code count} ascending positions in the block
   */
  int keep(int block, int[] rows, int count);

  /** Whether the rows are 0, 1, 2 and so on, so that a loop need not look each one up. */
  static boolean isUnbroken(int[] rows, int count) {
    return count > 0 && rows[count - 1] == count - 1;
  }
}
