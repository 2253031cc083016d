package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when the grid, or the part of it that holds the data, did not answer or could not take the
 * work in time. The same job may succeed later without any change.
 *
 * <pre>{@code
 * try {
 *   grid.from(orders).saveToGemFire("orders");
 * } catch (GridUnreachableException e) {
 *   scheduleRetry();
 * }
 * }</pre>
 */
public class GridUnreachableException extends GridException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that says which part of the grid did not answer. */
  public GridUnreachableException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message which part of the grid did not answer
   * @param cause the underlying failure, or null if there is none
   */
  public GridUnreachableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
