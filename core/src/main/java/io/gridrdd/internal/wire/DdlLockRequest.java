package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * Asks to be the only one who makes, alters or removes a region. The reply says whether it is
 * granted.
 *
 * @param millis for how long; 0 ends the holder's reservation
 */
public record DdlLockRequest(long holder, int millis) implements Request<Boolean> {
  @Override
  public Operation operation() {
    return Operation.RESERVE;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {
    out.writeLong(holder);
    out.writeInt(millis);
  }

  @Override
  public Boolean readReply(ByteSource in) {
    return in.readBoolean();
  }
}
