package io.gridrdd;

import org.jspecify.annotations.Nullable;

/** A grid operation failed, or was refused. The message names the cause and the remedy. */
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
