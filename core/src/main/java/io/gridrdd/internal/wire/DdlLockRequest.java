package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * Asks for the lock that lets one client at a time create, alter or drop a region. The reply says
 * whether the lock was granted.
 *
 * @param holder a number that identifies the client that asks
 * @param millis how long the lock lasts; 0 releases it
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
