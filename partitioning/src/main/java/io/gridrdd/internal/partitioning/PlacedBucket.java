package io.gridrdd.internal.partitioning;

/**
 * A bucket and where it is best read.
 *
 * @param server the position of that server in the planner's list, or {@link #NOWHERE}
 */
public record PlacedBucket(int id, int server, long bytes) {
  /** The server of a bucket that has not been created. */
  public static final int NOWHERE = -1;
}
