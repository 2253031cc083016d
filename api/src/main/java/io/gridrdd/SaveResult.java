package io.gridrdd;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much a save or a delete sent to the grid. Each Spark partition is counted once, even if its
 * task was retried or run speculatively.
 */
public final class SaveResult implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long rows;
  private final long bytes;

  private SaveResult(long rows, long bytes) {
    this.rows = rows;
    this.bytes = bytes;
  }

  /** Creates a result with the given counts, such as for a mock to return in a test. */
  public static SaveResult of(long rows, long bytes) {
    return new SaveResult(rows, bytes);
  }

  /** Returns the number of elements that were sent. Two with the same key count as two. */
  public long rows() {
    return rows;
  }

  /** Returns the size in bytes of the keys and values that were sent, in their stored form. */
  public long bytes() {
    return bytes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SaveResult result && rows == result.rows && bytes == result.bytes;
  }

  @Override
  public int hashCode() {
    return Objects.hash(rows, bytes);
  }

  @Override
  public String toString() {
    return rows + " rows, " + bytes + " bytes";
  }
}
