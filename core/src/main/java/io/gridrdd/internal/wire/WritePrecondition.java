package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A change that is made only if an entry is as expected. On the wire, the new value follows; with
 * none, the entry is removed.
 *
 * @param stored the value that is expected, for {@link Expect#VALUE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WritePrecondition(Expect expect, byte[] stored) {
  public static final WritePrecondition IF_ABSENT =
      new WritePrecondition(Expect.ABSENT, new byte[0]);
  public static final WritePrecondition IF_SURELY_ABSENT =
      new WritePrecondition(Expect.SURELY_ABSENT, new byte[0]);
  public static final WritePrecondition IF_PRESENT =
      new WritePrecondition(Expect.PRESENT, new byte[0]);

  /** What the entry must be. */
  public enum Expect {
    ABSENT,
    /** Never met in a batch that is sent again, where an equal value may or may not be ours. */
    SURELY_ABSENT,
    PRESENT,
    VALUE
  }

  public static WritePrecondition ifStill(byte[] stored) {
    return new WritePrecondition(Expect.VALUE, stored);
  }

  public static WritePrecondition read(ByteSource in) {
    return new WritePrecondition(in.readEnum(Expect.class), in.readSized());
  }

  public void write(ByteSink out) {
    out.writeEnum(expect);
    out.writeSized(stored);
  }

  public boolean isMetBy(byte @Nullable [] current) {
    return expect == Expect.VALUE
        ? Arrays.equals(stored, current)
        : (current != null) == (expect == Expect.PRESENT);
  }
}
