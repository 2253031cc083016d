package io.gridrdd.internal.wire;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;
import org.jspecify.annotations.Nullable;

/**
 * A call that failed, in a way that tells the client what to do next. Users never see one: a client
 * that gives up throws {@link #toPublic} instead.
 */
public final class Fault extends GridException {
  private static final long serialVersionUID = 1L;

  /** What kind of failure it was. */
  public enum Kind {
    /** Trying again would not help, for a reason that has no kind of its own. */
    REFUSED,
    /** The server is unreachable, closing, or no longer the right one to ask. */
    TRANSIENT,
    /** The server is not the right one to write to, or not yet, and wrote nothing. */
    MISPLACED,
    /** The server's memory is above its critical threshold. */
    LOW_MEMORY,
    /** The functions are missing, or older than the client. */
    WRONG_VERSION,
    /** The login failed, or the user lacks a permission. */
    DENIED,
    /** A key or a value is not acceptable. */
    BAD_DATA,
    /** Something changed under the request, such as the grid's PDX types. */
    CONFLICT,
    /** The functions cannot run on this server's Java or Geode. */
    UNSUPPORTED;

    /** Whether the same call may succeed if the client waits, or asks another server. */
    public boolean isRetryable() {
      return this == TRANSIENT || this == MISPLACED || this == LOW_MEMORY || this == WRONG_VERSION;
    }

    /** Whether the server cannot run the functions at all, whatever the request. */
    public boolean lacksFunctions() {
      return this == WRONG_VERSION || this == UNSUPPORTED;
    }

    /** The kind that stands for a server's refusal on the wire. */
    public static Kind of(GridException refusal) {
      if (refusal instanceof Fault fault) {
        return fault.kind;
      }
      if (refusal instanceof GridPermissionException) {
        return DENIED;
      }
      if (refusal instanceof GridDataException) {
        return BAD_DATA;
      }
      return refusal instanceof ConcurrentChangeException ? CONFLICT : REFUSED;
    }
  }

  private final Kind kind;

  public Fault(Kind kind, String message) {
    this(kind, message, null);
  }

  public Fault(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** This failure as the exception that users catch. */
  public GridException toPublic() {
    return toPublic(String.valueOf(getMessage()));
  }

  /** This failure as the exception that users catch, in other words. */
  public GridException toPublic(String message) {
    return switch (kind) {
      case TRANSIENT, MISPLACED, LOW_MEMORY -> new GridUnreachableException(message);
      case DENIED -> new GridPermissionException(message);
      case BAD_DATA -> new GridDataException(message);
      case CONFLICT -> new ConcurrentChangeException(message);
      case REFUSED, WRONG_VERSION, UNSUPPORTED -> new GridException(message);
    };
  }
}
