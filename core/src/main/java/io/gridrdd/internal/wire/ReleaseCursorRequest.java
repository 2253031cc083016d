package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * Tells a server that a scan has ended early, so that it can drop the scan's cursor. The reply says
 * whether the cursor was still open.
 */
public record ReleaseCursorRequest(long cursor) implements Request<Boolean> {
  @Override
  public Operation operation() {
    return Operation.RELEASE_CURSOR;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {
    out.writeLong(cursor);
  }

  @Override
  public Boolean readReply(ByteSource in) {
    return in.readBoolean();
  }
}
