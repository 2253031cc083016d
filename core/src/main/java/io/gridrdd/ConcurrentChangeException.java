package io.gridrdd;

import org.jspecify.annotations.Nullable;

/**
 * Another writer changed an entry, a table or a region while this operation used it. Its change was
 * kept. Part of this operation may have been applied; the message says what.
 */
public class ConcurrentChangeException extends GridException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public ConcurrentChangeException(String message) {
    super(message);
  }

  /** A failure that another one led to. */
  public ConcurrentChangeException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
