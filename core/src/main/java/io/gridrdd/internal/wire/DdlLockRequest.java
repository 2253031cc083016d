package io.gridrdd.internal.wire;

/**
 * Takes, renews or releases the lock that lets one client at a time change the grid's regions. The
 * reply says whether the client holds the lock now.
 *
 * @param holder a number that identifies the client that asks
 * @param millis how long the lock lasts from now on
 */
public record DdlLockRequest(long holder, Step step, int millis) implements Request<Boolean> {
  /** What to do with the lock. */
  public enum Step {
    TAKE,
    /** Fails if the lock has run out, because another client may have had it since. */
    RENEW,
    RELEASE
  }

  @Override
  public Access access() {
    return Access.READ;
  }
}
