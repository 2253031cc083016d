package io.gridrdd;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a save or a delete sent to the grid. A retried or speculative task is counted once. */
public final class SaveResult implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long rows;
  private final long bytes;

  private SaveResult(long rows, long bytes) {
    this.rows = rows;
    this.bytes = bytes;
  }

  /** A result for a mock to return. */
  public static SaveResult of(long rows, long bytes) {
    return new SaveResult(rows, bytes);
  }

  /** The number of elements; two with the same key count as two. */
  public long rows() {
    return rows;
  }

  /** The stored size of their keys and values. */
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
