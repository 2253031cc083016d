package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when a region can no longer tell everything that has changed since a token or a stream's
 * checkpoint. Geode may have forgotten some deletes, or the region may have been cleared or lost.
 * Only reading the whole region again makes a copy of it right.
 *
 * <pre>{@code
 * Changes<Long, Order> changes = grid.changes("orders", Long.class, Order.class);
 * try {
 *   apply(changes.since(token));
 * } catch (HistoryLostException e) {
 *   replaceAll(changes.upserts());
 * }
 * }</pre>
 */
public class HistoryLostException extends GridException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that says what was lost, and what to do. */
  public HistoryLostException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message what was lost, and what to do
   * @param cause the underlying failure, or null if there is none
   */
  public HistoryLostException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
