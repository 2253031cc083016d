package io.gridrdd.internal.stored;

import io.gridrdd.GridException;

/** Hard limits that clients and servers both enforce. docs/guarantees.md lists them. */
public final class Limits {
  public static final int CONDITION_CHARACTERS = 1_000_000;
  public static final int CONDITION_DEPTH = 64;
  public static final int IN_LIST_SIZE = 1_000_000;
  public static final int LIKE_PATTERN_CHARACTERS = 10_000;
  public static final int NUMBER_DIGITS = 10_000;
  public static final int OBJECT_DEPTH = 128;
  public static final int VALUE_BYTES = 256 << 20;
  public static final int REQUEST_BYTES = 512 << 20;
  public static final int PAGE_BYTES = 64 << 20;
  public static final int OPEN_CURSORS = 1024;
  public static final int DEFERRED_ROWS = 100_000;

  private Limits() {}

  /**
   * Returns the most that a page, a batch or a batch of a column table may have on a server with
   * this heap. The server needs several times that for each one that it is working on.
   */
  public static int transferBytes(long heapBytes) {
    return (int) Math.min(PAGE_BYTES, heapBytes / 128);
  }

  /** Refuses an amount above its limit. */
  public static void check(String what, long amount, long limit, String remedy) {
    if (amount > limit) {
      throw new GridException(
          what + " is " + amount + ", above the limit of " + limit + ". " + remedy);
    }
  }
}
