package io.gridrdd.internal.wire;

/**
 * Tells a server that a scan has ended early, so that it can drop the scan's cursor. The reply says
 * whether the cursor was still open.
 */
public record ReleaseCursorRequest(long cursor) implements Request<Boolean> {
  @Override
  public Access access() {
    return Access.READ;
  }
}
