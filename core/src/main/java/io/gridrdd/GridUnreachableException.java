package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * The grid, or the part of it that holds the data, did not answer or could not take the work in
 * time. The same job may succeed later, unchanged.
 */
public class GridUnreachableException extends GridException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public GridUnreachableException(String message) {
    super(message);
  }

  /** A failure that another one led to. */
  public GridUnreachableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
