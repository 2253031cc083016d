package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * Asks whether a persistent copy of a bucket has given some versions to other changes than those
 * that a reader saw. It does so after its disk store has gone back to an earlier state.
 *
 * @param seen the versions that the bucket had at the time {@code millis}
 */
public record ReusedVersionsRequest(int bucket, VersionSet seen, long millis)
    implements Request<Boolean> {
  @Override
  public Operation operation() {
    return Operation.REUSED_VERSIONS;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public void write(ByteSink out) {
    out.writeInt(bucket);
    seen.write(out);
    out.writeLong(millis);
  }

  @Override
  public Boolean readReply(ByteSource in) {
    return in.readBoolean();
  }
}
