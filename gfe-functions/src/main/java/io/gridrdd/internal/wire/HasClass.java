package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/** Asks whether a server can load a key's class. */
public record HasClass(Access access, String className) implements Request<Boolean> {
  @Override
  public Operation operation() {
    return Operation.HAS_CLASS;
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(access);
    out.writeString(className);
  }

  @Override
  public Boolean readReply(ByteSource in) {
    return in.readBoolean();
  }
}
