package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The state that an entry must be in for a conditional write to apply. On the wire the new value
 * follows the precondition. If no value follows, the entry is removed.
 *
 * @param stored the expected value in stored form, for {@link Expect#VALUE}
 */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared.
public record WritePrecondition(Expect expect, byte[] stored) {
  public static final WritePrecondition IF_ABSENT =
      new WritePrecondition(Expect.ABSENT, new byte[0]);
  public static final WritePrecondition IF_SURELY_ABSENT =
      new WritePrecondition(Expect.SURELY_ABSENT, new byte[0]);
  public static final WritePrecondition IF_PRESENT =
      new WritePrecondition(Expect.PRESENT, new byte[0]);

  /** The states that a write can require of an entry. */
  public enum Expect {
    ABSENT,
    /**
     * Like ABSENT, but it always fails in a batch that is sent again. An equal value that is found
     * then could be from the first attempt or from another writer.
     */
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
