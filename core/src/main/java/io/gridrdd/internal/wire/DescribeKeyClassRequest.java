package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/** Asks what a server could do with keys of a user's class. */
public record DescribeKeyClassRequest(Access access, String className)
    implements Request<DescribeKeyClassRequest.Support> {
  /**
   * The answer.
   *
   * @param keepsPdx whether it holds a key of ordinary PDX as a PdxInstance
   * @param deserializesPdx whether it can make an object of the class from that
   */
  public record Support(boolean hasClass, boolean keepsPdx, boolean deserializesPdx) {
    public void write(ByteSink out) {
      out.writeBoolean(hasClass);
      out.writeBoolean(keepsPdx);
      out.writeBoolean(deserializesPdx);
    }
  }

  @Override
  public Operation operation() {
    return Operation.DESCRIBE_KEY_CLASS;
  }

  @Override
  public void write(ByteSink out) {
    out.writeEnum(access);
    out.writeString(className);
  }

  @Override
  public Support readReply(ByteSource in) {
    return new Support(in.readBoolean(), in.readBoolean(), in.readBoolean());
  }
}
