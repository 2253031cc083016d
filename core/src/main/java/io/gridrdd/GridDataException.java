package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * A key or a value cannot be stored or read as asked: it is null, breaks a constraint, was refused
 * by a cache writer, or does not fit its class or column. The same data fails again.
 */
public class GridDataException extends GridException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public GridDataException(String message) {
    super(message);
  }

  /** A failure that another one led to. */
  public GridDataException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
