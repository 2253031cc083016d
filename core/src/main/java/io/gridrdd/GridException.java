package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when a grid operation fails or is refused. The message names the cause and the remedy.
 *
 * <p>Five subclasses mark the failures that a caller may want to treat differently: {@link
 * GridUnreachableException}, {@link GridPermissionException}, {@link GridDataException}, {@link
 * ConcurrentChangeException} and {@link HistoryLostException}. Any other failure, such as a
 * misspelt name or a region that cannot be used, is a plain {@code GridException}.
 *
 * <p>Planning, saves and deletes throw these exceptions directly. When a task fails in one of
 * Spark's own actions, such as {@code collect}, Spark throws a {@code SparkException} that has the
 * {@code GridException} among its causes.
 *
 * <pre>{@code
 * try {
 *   grid.from(orders).saveToGemFire("orders");
 * } catch (GridUnreachableException e) {
 *   scheduleRetry();
 * } catch (GridException e) {
 *   log.error("The save failed: {}", e.getMessage());
 * }
 * }</pre>
 */
public class GridException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the cause and the remedy. */
  public GridException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message what failed, and the remedy
   * @param cause the underlying failure, or null if there is none
   */
  public GridException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
