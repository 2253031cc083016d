package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when a key or a value cannot be stored or read as asked: it is null, breaks a constraint,
 * was refused by a cache writer, or does not fit its class or column. Running the job again on the
 * same data fails in the same way.
 *
 * <pre>{@code
 * try {
 *   grid.from(orders).saveToGemFire("orders");
 * } catch (GridDataException e) {
 *   log.error("The input must be corrected: {}", e.getMessage());
 * }
 * }</pre>
 */
public class GridDataException extends GridException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the key or value and the remedy. */
  public GridDataException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message the key or value at fault, and the remedy
   * @param cause the underlying failure, or null if there is none
   */
  public GridDataException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
