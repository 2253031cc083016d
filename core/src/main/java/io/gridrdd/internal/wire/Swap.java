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
public record Swap(Expect expect, byte[] stored) {
  public static final Swap IF_ABSENT = new Swap(Expect.ABSENT, new byte[0]);
  public static final Swap IF_SURELY_ABSENT = new Swap(Expect.SURELY_ABSENT, new byte[0]);
  public static final Swap IF_PRESENT = new Swap(Expect.PRESENT, new byte[0]);

  /** What the entry must be. */
  public enum Expect {
    ABSENT,
    /** Never met in a batch that is sent again, where an equal value may or may not be ours. */
    SURELY_ABSENT,
    PRESENT,
    VALUE
  }

  public static Swap ifStill(byte[] stored) {
    return new Swap(Expect.VALUE, stored);
  }

  public static Swap read(ByteSource in) {
    return new Swap(in.readEnum(Expect.class), in.readSized());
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
