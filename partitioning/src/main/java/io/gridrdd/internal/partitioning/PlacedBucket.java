package io.gridrdd.internal.partitioning;

/**
 * A bucket, its size, and the server from which it is best read.
 *
 * @param server the index of that server in the caller's list, or {@link #NOWHERE}
 */
public record PlacedBucket(int id, int server, long bytes) {
  /** The server of a bucket that has not been created. */
  public static final int NOWHERE = -1;
}
