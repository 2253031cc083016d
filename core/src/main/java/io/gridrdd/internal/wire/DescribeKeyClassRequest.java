package io.gridrdd.internal.wire;

/** Asks how a server would treat keys of one of the user's classes. */
public record DescribeKeyClassRequest(Access access, String className)
    implements Request<DescribeKeyClassRequest.Support> {
  /**
   * The reply.
   *
   * @param hasClass whether the server can load the class
   * @param keepsPdx whether the server keeps a PDX key as a PdxInstance, as with read-serialized
   * @param deserializesPdx whether the server can deserialize PDX to an object of the class
   * @param refusesOwnForm whether the server's version of the class cannot be read from Java
   *     serialization, whatever the job's version implements
   */
  public record Support(
      boolean hasClass, boolean keepsPdx, boolean deserializesPdx, boolean refusesOwnForm) {}
}
