package io.gridrdd.internal.wire;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.Limits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a {@link WriteRequest}: a stored key, and after it in the same array a body that
 * says what to do with that key.
 */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared.
public record WriteEntry(byte[] bytes, int keyStart, int bodyStart, int end) {
  private static final Kind[] KINDS = Kind.values();

  /** What is done with the key. */
  public enum Kind {
    /** Writes a value as the request's {@link WriteRule} says. */
    SAVE,
    REMOVE,
    /** Stores an exact value, or removes the entry, if the entry is exactly as expected. */
    SWAP
  }

  /**
   * A decoded body.
   *
   * @param unset for a save, the dotted paths of primitive fields whose zero stands for a null
   * @param expected for a swap, the value that the entry must have, or null if it must be absent
   * @param value null to remove the entry
   */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Body(
      Kind kind, List<String> unset, byte @Nullable [] expected, byte @Nullable [] value) {}

  /** Starts the body of a save. The caller then writes the value. */
  public static void startSave(List<String> unset, ByteSink out) {
    writeKind(Kind.SAVE, out);
    out.writeList(unset, out::writeString);
  }

  public static void writeRemove(ByteSink out) {
    writeKind(Kind.REMOVE, out);
  }

  /** Starts the body of a swap. The caller then writes the new value, or nothing for a removal. */
  public static void startSwap(byte @Nullable [] expected, ByteSink out) {
    writeKind(Kind.SWAP, out);
    out.writeSized(expected == null ? new byte[0] : expected);
  }

  @SuppressWarnings("EnumOrdinal") // A name would be sent with every row.
  private static void writeKind(Kind kind, ByteSink out) {
    out.writeByte(kind.ordinal());
  }

  public byte[] key() {
    return Arrays.copyOfRange(bytes, keyStart, bodyStart);
  }

  public Kind kind() {
    int code = new ByteSource(bytes, bodyStart, end).peek();
    if (code >= KINDS.length) {
      throw ByteSource.damaged("an entry is of an unknown kind");
    }
    return KINDS[code];
  }

  public Body body() {
    Kind kind = kind();
    ByteSource in = new ByteSource(bytes, bodyStart + 1, end);
    return switch (kind) {
      case SAVE -> new Body(Kind.SAVE, in.readList(in::readString), null, valueIn(in));
      case REMOVE -> new Body(Kind.REMOVE, List.of(), null, null);
      case SWAP -> {
        byte[] expected = in.readSized();
        yield new Body(
            Kind.SWAP,
            List.of(),
            expected.length == 0 ? null : expected,
            in.remaining() == 0 ? null : valueIn(in));
      }
    };
  }

  /** Returns about how many bytes this entry stores, which is 0 for a removal. */
  public int storedBytes() {
    Kind kind = kind();
    ByteSource in = new ByteSource(bytes, bodyStart + 1, end);
    if (kind == Kind.SWAP) {
      in.skip(in.readLength());
    }
    return in.remaining() == 0 ? 0 : in.remaining() + bodyStart - keyStart;
  }

  private static byte[] valueIn(ByteSource in) {
    if (in.peek() == DsCode.NULL || in.peek() == DsCode.NULL_STRING) {
      throw new GridDataException("A value must not be null.");
    }
    Limits.check(
        "The size in bytes of a value",
        in.remaining(),
        Limits.VALUE_BYTES,
        "Split it over several entries.");
    return in.readRest();
  }

  static WriteEntry read(ByteSource in) {
    int keyBytes = in.readLength();
    int bodyBytes = in.readLength();
    return new WriteEntry(in.array(), in.skip(keyBytes), in.skip(bodyBytes), in.position());
  }

  void write(ByteSink out) {
    out.writeLength(bodyStart - keyStart);
    out.writeLength(end - bodyStart);
    out.write(bytes, keyStart, end - keyStart);
  }
}
