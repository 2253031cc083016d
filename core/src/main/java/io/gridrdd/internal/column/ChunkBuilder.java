package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSink;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column of a batch, and encodes it for {@link Chunk}. Apart from nulls, it takes
 * either longs or byte strings, and at most {@link Chunk#MAX_ROWS} of them. Not thread-safe.
 */
public final class ChunkBuilder {
  /** A dictionary is worthwhile only if its entries are used at least this often on average. */
  private static final int MIN_USES_PER_ENTRY = 4;

  private static final int MAX_DICTIONARY_STRINGS = 0xFFFF;
  private static final int MAX_DICTIONARY_LONGS = 1 << 12;

  /** Longs that lie closer together than this pack about as well without a dictionary. */
  private static final long MIN_DICTIONARY_RANGE = 1 << 16;

  private static final int MAX_BOUND_BYTES = 64;

  /**
   * Each row's long, or the offset at which its byte string ends. A null row repeats the row before
   * it, which costs the least to encode.
   */
  private long[] values = new long[16];

  private final BitSet nulls = new BitSet();
  private final ByteSink strings = new ByteSink(0);
  private boolean holdsBytes;
  private int rows;

  /** An encoded chunk. It has no bytes if all its rows are null. */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Encoded(byte[] bytes, Bounds bounds) {}

  public void addLong(long value) {
    if (rows == values.length) {
      values = Arrays.copyOf(values, 2 * rows);
    }
    values[rows++] = value;
  }

  public void addBytes(byte[] source, int from, int length) {
    holdsBytes = true;
    strings.write(source, from, length);
    addLong(strings.size());
  }

  public void addBytes(byte[] value) {
    addBytes(value, 0, value.length);
  }

  public void addNull() {
    nulls.set(rows);
    addLong(rows == 0 ? 0 : values[rows - 1]);
  }

  /** Encodes the rows, and leaves this builder empty for the next batch. */
  public Encoded finish() {
    Encoded encoded =
        nulls.cardinality() == rows
            ? new Encoded(new byte[0], new Bounds(rows, null, null))
            : holdsBytes ? encodeStrings() : encodeLongs();
    rows = 0;
    nulls.clear();
    strings.truncate(0);
    return encoded;
  }

  private Encoded encodeLongs() {
    int first = nulls.nextClearBit(0);
    Arrays.fill(values, 0, first, values[first]);
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int row = 0; row < rows; row++) {
      min = Math.min(min, values[row]);
      max = Math.max(max, values[row]);
    }
    LongDictionary distinct = new LongDictionary();
    int limit =
        Long.compareUnsigned(max - min, MIN_DICTIONARY_RANGE) < 0
            ? 0
            : Math.min(MAX_DICTIONARY_LONGS, rows / MIN_USES_PER_ENTRY);
    for (int row = 0; row < rows && distinct.size() <= limit; row++) {
      distinct.codeOf(values[row]);
    }
    boolean usesDictionary = distinct.size() <= limit;
    ByteSink out = start(usesDictionary ? Chunk.DICTIONARY : 0);
    if (usesDictionary) {
      out.writeShort(distinct.size());
      LongEncodings.write(
          IntStream.range(0, distinct.size()).mapToLong(distinct::valueOf).toArray(), out);
      for (int row = 0; row < rows; row++) {
        values[row] = distinct.codeOf(values[row]);
      }
    }
    return new Encoded(writeBlocks(values, false, out), new Bounds(nulls.cardinality(), min, max));
  }

  private Encoded encodeStrings() {
    BytesDictionary distinct = new BytesDictionary();
    int limit = Math.min(MAX_DICTIONARY_STRINGS, rows / MIN_USES_PER_ENTRY);
    long[] codes = new long[rows];
    int first = nulls.nextClearBit(0);
    for (int row = first; row < rows && distinct.size() <= limit; row++) {
      codes[row] =
          nulls.get(row)
              ? codes[row - 1]
              : distinct.codeOf(strings.array(), startOf(row), endOf(row));
    }
    if (distinct.size() > limit) {
      return new Encoded(
          writeBlocks(values, true, start(Chunk.BYTES)), stringBounds(nulls.cardinality()));
    }
    ChunkBuilder entries = new ChunkBuilder();
    IntStream.range(0, distinct.size()).forEach(code -> distinct.appendTo(entries, code));
    ByteSink out = start(Chunk.BYTES | Chunk.DICTIONARY);
    out.writeShort(entries.rows);
    entries.writeStrings(0, entries.rows, out);
    return new Encoded(writeBlocks(codes, false, out), entries.stringBounds(nulls.cardinality()));
  }

  private int startOf(int row) {
    return row == 0 ? 0 : endOf(row - 1);
  }

  private int endOf(int row) {
    return (int) values[row];
  }

  private Bounds stringBounds(int nullRows) {
    int least = nulls.nextClearBit(0);
    int greatest = least;
    for (int row = least; row < rows; row = nulls.nextClearBit(row + 1)) {
      least = compare(row, least) < 0 ? row : least;
      greatest = compare(row, greatest) > 0 ? row : greatest;
    }
    return new Bounds(nullRows, boundAt(least), boundAt(greatest));
  }

  private int compare(int row, int other) {
    byte[] bytes = strings.array();
    return Arrays.compareUnsigned(
        bytes, startOf(row), endOf(row), bytes, startOf(other), endOf(other));
  }

  private byte @Nullable [] boundAt(int row) {
    return endOf(row) - startOf(row) > MAX_BOUND_BYTES
        ? null
        : Arrays.copyOfRange(strings.array(), startOf(row), endOf(row));
  }

  private ByteSink start(int flags) {
    ByteSink out = new ByteSink(64 + rows);
    out.writeByte(Chunk.VERSION);
    out.writeByte(flags);
    out.writeInt(rows);
    return out;
  }

  private byte[] writeBlocks(long[] numbers, boolean asStrings, ByteSink out) {
    for (int from = 0; from < rows; from += Chunk.BLOCK_ROWS) {
      int to = Math.min(rows, from + Chunk.BLOCK_ROWS);
      int lengthAt = out.size();
      out.writeInt(0);
      BitSet blockNulls = nulls.get(from, to);
      out.writeBoolean(!blockNulls.isEmpty());
      if (!blockNulls.isEmpty()) {
        out.write(Arrays.copyOf(blockNulls.toByteArray(), (to - from + 7) / 8));
      }
      if (asStrings) {
        writeStrings(from, to, out);
      } else {
        LongEncodings.write(Arrays.copyOfRange(numbers, from, to), out);
      }
      out.patchInt(lengthAt, out.size() - lengthAt - Integer.BYTES);
    }
    out.write(new byte[LongEncodings.PADDING]);
    return out.toBytes();
  }

  private void writeStrings(int from, int to, ByteSink out) {
    long[] lengths = new long[to - from];
    Arrays.setAll(lengths, i -> endOf(from + i) - startOf(from + i));
    LongEncodings.write(lengths, out);
    out.write(strings.array(), startOf(from), endOf(to - 1) - startOf(from));
  }
}
