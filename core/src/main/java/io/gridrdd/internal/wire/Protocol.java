package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes the envelope around every request and reply. The version at the start of a
 * request and the form of a fault never change, so that any server can tell any client that their
 * versions do not match.
 */
public final class Protocol {
  public static final String FUNCTION_ID = "gridrdd";
  public static final int VERSION = 3;

  private static final int OK = 0;
  private static final int FAULT = 1;

  private Protocol() {}

  /**
   * A decoded request, with its envelope.
   *
   * @param member the id of the member that must answer, or empty if the receiver may
   * @param region the full path of the region that the request is about
   * @param tableId the {@link TableOrigin#id} that the region must have, or null if any will do
   */
  public record Call(String member, String region, @Nullable String tableId, Request<?> request) {}

  public static byte[] encode(Call call) {
    Request<?> request = call.request();
    ByteSink out = new ByteSink(request.expectedBytes());
    out.writeInt(VERSION);
    out.writeString(call.member());
    out.writeString(call.region());
    out.writeString(call.tableId());
    Wire.write(Request.class, request, out);
    checkSize(out.size());
    return out.toBytes();
  }

  public static Call decode(byte[] bytes) {
    return decode(bytes, type -> {});
  }

  /** Decodes a request, after the guard has been told its class and has not thrown. */
  public static Call decode(byte[] bytes, Consumer<Class<?>> guard) {
    checkSize(bytes.length);
    ByteSource in = new ByteSource(bytes);
    int version = in.readInt();
    if (version != VERSION) {
      String mismatch =
          "the client speaks protocol version "
              + version
              + " and the deployed functions speak version "
              + VERSION;
      // A client answers WRONG_VERSION by telling the user to deploy the client's own functions.
      throw version > VERSION
          ? new Fault(Fault.Kind.WRONG_VERSION, mismatch)
          : new Fault(Fault.Kind.REFUSED, "Upgrade the job's GridRDD: " + mismatch + ".");
    }
    String member = in.readString();
    String region = in.readString();
    String tableId = in.readNullableString();
    guard.accept(Wire.peekClass(Request.class, in));
    return new Call(member, region, tableId, Wire.read(Request.class, in));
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

  /** Writes a fault as the reply to a request. */
  public static void writeFault(Fault fault, ByteSink out) {
    out.writeByte(FAULT);
    out.writeEnum(fault.kind());
    out.writeString(fault.getMessage());
  }

  /** Reads the reply to a request, or throws the {@link Fault} that came instead. */
  @SuppressWarnings("unchecked") // The reply is read as the type that the request declares.
  public static <R> R decodeReply(Request<R> request, byte[] bytes) {
    ByteSource in = new ByteSource(bytes);
    if (in.readByte() != OK) {
      throw new Fault(in.readEnum(Fault.Kind.class), in.readString());
    }
    Type reply = replyTypeOf(request);
    return (R) (reply == Page.class ? Page.read(in) : Wire.read(reply, in));
  }

  /** Writes the reply to a request, after {@link #startReply}. */
  public static <R> void writeReply(Request<R> request, R reply, ByteSink out) {
    Wire.write(replyTypeOf(request), reply, out);
  }

  private static Type replyTypeOf(Request<?> request) {
    ParameterizedType declared = (ParameterizedType) request.getClass().getGenericInterfaces()[0];
    return declared.getActualTypeArguments()[0];
  }
}
