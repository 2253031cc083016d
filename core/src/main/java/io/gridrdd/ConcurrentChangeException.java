package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when another writer changed an entry, a table or a region while this operation used it.
 * The other writer's change was kept. Part of this operation may have been applied, and the message
 * says which part.
 *
 * <p>It most often comes from a task of a SQL statement. Spark then throws an exception of its own,
 * which has this one among its causes. The example finds it with Commons Lang, which Spark ships.
 *
 * <pre>{@code
 * try {
 *   spark.sql("UPDATE grid.products SET quantity = quantity - 1 WHERE id = 9");
 * } catch (Exception e) {
 *   if (ExceptionUtils.indexOfType(e, ConcurrentChangeException.class) < 0) {
 *     throw e;
 *   }
 *   log.warn("Another writer got there first: {}", e.getMessage());
 * }
 * }</pre>
 */
public class ConcurrentChangeException extends GridException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that says what was changed and what was applied. */
  public ConcurrentChangeException(String message) {
    super(message);
  }

  /**
   * Creates the exception with a message and the failure that led to it.
   *
   * @param message what was changed, and what was applied
   * @param cause the underlying failure, or null if there is none
   */
  public ConcurrentChangeException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
