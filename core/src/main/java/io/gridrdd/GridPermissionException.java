package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when the grid refuses the login, or the user lacks a permission. Trying again does not
 * help until the credentials or the permissions change.
 *
 * <pre>{@code
 * try {
 *   grid.from(orders).saveToGemFire("orders");
 * } catch (GridPermissionException e) {
 *   log.error("Ask the grid's operator for access: {}", e.getMessage());
 * }
 * }</pre>
 */
public class GridPermissionException extends GridException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception with a message that names the refused login or the missing permission.
   */
  public GridPermissionException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message the refused login or the missing permission
   * @param cause the underlying failure, or null if there is none
   */
  public GridPermissionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
