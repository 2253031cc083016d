package io.gridrdd.internal.rdd;

import com.google.common.base.Throwables;
import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;

/** Turns the failure of a Spark job into the exception that the caller should catch. */
public final class JobFailures {
  private JobFailures() {}

  /**
   * An exception of the same public type as the task's, with the task's message but without the
   * stack traces that Spark adds to it.
   *
   * @param outcome what became of the operation, which goes before the task's message; or empty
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
    return cause instanceof ConcurrentChangeException
        ? new ConcurrentChangeException(message, failure)
        : new GridException(message, failure);
  }
}
