package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * A grid operation failed, or was refused. The message names the cause and the remedy.
 *
 * <p>Four subclasses mark the failures that a caller may want to treat differently: {@link
 * GridUnreachableException}, {@link GridPermissionException}, {@link GridDataException} and {@link
 * ConcurrentChangeException}. Any other, such as a misspelt name or a region that cannot be used,
 * is of this class itself.
 *
 * <p>Planning, saves and deletes throw these directly. When a task of one of Spark's own actions,
 * such as {@code collect}, fails with one, it is a cause of the {@code SparkException}.
 */
public class GridException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public GridException(String message) {
    super(message);
  }

  /** A failure that another one led to. */
  public GridException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
