package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a {@link Page}. It also defines the wire form of a row, which servers
 * write with {@link #writeHead}.
 */
public final class PageRows {
  private static final int UNDECIDED = 1;
  private static final int HAS_KEY = 2;
  private static final int HAS_MATCHES = 4;
  private static final int HAS_WEIGHT = 8;

  private final ByteSource in;
  private int position;
  private int flags;
  private int keyStart;
  private int keyEnd;
  private int valueStart;
  private List<Integer> matches = List.of();
  private long weight;

  PageRows(ByteSource in) {
    this.in = in;
  }

  /**
   * Writes everything of a row except its value. The caller then writes the value's length and
   * bytes.
   */
  public static void writeHead(
      ByteSink out, TruthValue truth, byte @Nullable [] key, List<Integer> matches, long weight) {
    out.writeByte(
        (truth == TruthValue.UNDECIDED ? UNDECIDED : 0)
            | (key != null ? HAS_KEY : 0)
            | (matches.isEmpty() ? 0 : HAS_MATCHES)
            | (weight != 1 ? HAS_WEIGHT : 0));
    if (key != null) {
      out.writeSized(key);
    }
    if (!matches.isEmpty()) {
      out.writeList(matches, out::writeLength);
    }
    if (weight != 1) {
      out.writeLong(weight);
    }
  }

  /** Moves to the next row, and returns false if there is none. */
  public boolean advance() {
    if (in.remaining() == 0) {
      return false;
    }
    position = in.position();
    flags = in.readByte();
    keyStart = in.skip(hasKey() ? in.readLength() : 0);
    keyEnd = in.position();
    matches = (flags & HAS_MATCHES) != 0 ? in.readList(in::readLength) : List.of();
    weight = (flags & HAS_WEIGHT) != 0 ? in.readLong() : 1;
    valueStart = in.skip(in.readLength());
    return true;
  }

  public int position() {
    return position;
  }

  /**
   * Returns whether the server could not evaluate this entry, and sent it whole for the client to
   * decide.
   */
  public boolean isUndecided() {
    return (flags & UNDECIDED) != 0;
  }

  /**
   * Returns whether this row is a delete. In a scan for changes, a row without a value stands for a
   * deleted key.
   */
  public boolean isDelete() {
    return valueBytes() == 0;
  }

  public boolean hasKey() {
    return (flags & HAS_KEY) != 0;
  }

  public ByteSource key() {
    return new ByteSource(in.array(), keyStart, keyEnd);
  }

  public ByteSource value() {
    return new ByteSource(in.array(), valueStart, in.position());
  }

  /**
   * Returns the positions of the parameter sets that the row matched. In a read by key that has no
   * parameter sets, returns the {@link ScanRequest.Key} ids of the row's key instead.
   */
  public List<Integer> matches() {
    return matches;
  }

  /** Returns how many entries this row stands for, which is 1 except in counts and deletes. */
  public long weight() {
    return weight;
  }

  public int valueBytes() {
    return in.position() - valueStart;
  }
}
