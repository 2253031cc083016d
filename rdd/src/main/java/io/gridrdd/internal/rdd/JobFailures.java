package io.gridrdd.internal.rdd;

import com.google.common.base.Throwables;
import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.HistoryLostException;

/** Turns the failure of a Spark job into the {@link GridException} that the caller should catch. */
public final class JobFailures {
  private JobFailures() {}

  /**
   * Returns an exception of the same public type as the one that failed the task. It has that
   * exception's message, without the stack traces that Spark adds.
   *
   * @param outcome a sentence to put first that says what became of the operation, or empty
   */
  public static GridException of(String outcome, Exception failure) {
    Throwable cause =
        Throwables.getCausalChain(failure).stream()
            .filter(GridException.class::isInstance)
            .findFirst()
            .orElse(Throwables.getRootCause(failure));
    String message =
        (outcome + " " + (cause instanceof GridException ? cause.getMessage() : cause)).strip();
    if (cause instanceof GridUnreachableException) {
      return new GridUnreachableException(message, failure);
    }
    if (cause instanceof GridPermissionException) {
      return new GridPermissionException(message, failure);
    }
    if (cause instanceof GridDataException) {
      return new GridDataException(message, failure);
    }
    if (cause instanceof HistoryLostException) {
      return new HistoryLostException(message, failure);
    }
    return cause instanceof ConcurrentChangeException
        ? new ConcurrentChangeException(message, failure)
        : new GridException(message, failure);
  }
}
