package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;

/**
 * Encodes and decodes the envelope around every request and reply. The version at the start of a
 * request and the form of a fault never change, so that any server can tell any client that their
 * versions do not match.
 *
 * <p>A server answers every version up to its own, each in the form that its clients expect.
 * Version 2 adds the member that a request is for, more kinds of fault, and the {@link RegionSetup}
 * in a region's report.
 */
public final class Protocol {
  public static final String FUNCTION_ID = "gridrdd";
  public static final int VERSION = 2;

  /** The version of release 0.1.0. */
  public static final int FIRST_VERSION = 1;

  private static final int OK = 0;
  private static final int FAULT = 1;

  private Protocol() {}

  /**
   * A decoded request, with its envelope.
   *
   * @param member the id of the member that must answer, or empty if the receiver may
   * @param region the full path of the region that the request is about
   */
  public record Call(int version, String member, String region, Request<?> request) {}

  public static byte[] encode(String member, String region, Request<?> request) {
    ByteSink out = new ByteSink(request.expectedBytes());
    out.writeInt(VERSION);
    out.writeString(member);
    out.writeString(region);
    out.writeEnum(request.operation());
    request.write(out);
    checkSize(out.size());
    return out.toBytes();
  }

  public static Call decode(byte[] bytes) {
    checkSize(bytes.length);
    ByteSource in = new ByteSource(bytes);
    int version = in.readInt();
    if (version < FIRST_VERSION || version > VERSION) {
      throw new Fault(
          Fault.Kind.WRONG_VERSION,
          "the client speaks protocol version "
              + version
              + " and the deployed functions speak up to version "
              + VERSION);
    }
    String member = version == FIRST_VERSION ? "" : in.readString();
    return new Call(version, member, in.readString(), in.readEnum(Operation.class).readRequest(in));
  }

  private static void checkSize(int bytes) {
    Limits.check(
        "The size in bytes of a request",
        bytes,
        Limits.REQUEST_BYTES,
        "Use a smaller batch or condition.");
  }

  public static void startReply(ByteSink out) {
    out.writeByte(OK);
  }

  /**
   * Writes a fault as the reply to a request. A client of version 1 knows fewer kinds, so it gets
   * REFUSED for every fault that is not retryable.
   */
  public static void writeFault(byte[] request, Fault fault, ByteSink out) {
    boolean isFirstVersion =
        request.length >= Integer.BYTES && new ByteSource(request).readInt() == FIRST_VERSION;
    out.writeByte(FAULT);
    out.writeEnum(
        isFirstVersion && !fault.kind().isRetryable() ? Fault.Kind.REFUSED : fault.kind());
    out.writeString(fault.getMessage());
  }

  /** Reads the reply to a request, or throws the {@link Fault} that came instead. */
  public static <R> R decodeReply(Request<R> request, byte[] bytes) {
    ByteSource in = new ByteSource(bytes);
    if (in.readByte() != OK) {
      throw new Fault(in.readEnum(Fault.Kind.class), in.readString());
    }
    return request.readReply(in);
  }
}
