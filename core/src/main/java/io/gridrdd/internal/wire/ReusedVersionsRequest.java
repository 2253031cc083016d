package io.gridrdd.internal.wire;

/**
 * Asks whether a persistent copy of a bucket has given some versions to other changes than those
 * that a reader saw. It does so after its disk store has gone back to an earlier state.
 *
 * @param seen the versions that the bucket had at the time {@code millis}
 */
public record ReusedVersionsRequest(int bucket, VersionSet seen, long millis)
    implements Request<Boolean> {
  @Override
  public Access access() {
    return Access.READ;
  }
}
