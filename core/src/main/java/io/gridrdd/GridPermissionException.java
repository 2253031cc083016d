package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * The grid refused the login, or the user lacks a permission. Trying again does not help until the
 * credentials or the permissions change.
 */
public class GridPermissionException extends GridException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public GridPermissionException(String message) {
    super(message);
  }

  /** A failure that another one led to. */
  public GridPermissionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
