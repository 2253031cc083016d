package io.gridrdd.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One decoded block of a {@link Chunk}, whose values are all longs or all byte strings. The chunk
 * refills the same vector for each block. Its arrays are exposed so that callers can loop over them
 * directly, and must not be changed.
 */
public final class BlockVector {
  final long[] values;
  final boolean[] nulls;
  boolean hasNulls;

  /** Byte string n lies in this array from {@code offsets[n]} to {@code offsets[n + 1]}. */
  byte[] bytes = {};

  int[] offsets = {0, 0};

  private final boolean holdsBytes;

  BlockVector(int capacity, boolean holdsBytes) {
    values = new long[capacity];
    nulls = new boolean[capacity];
    this.holdsBytes = holdsBytes;
  }

  /**
   * Returns each row's long value or, if the chunk holds byte strings, the index of the row's
   * string. The value for a null row is arbitrary.
   */
  public long[] values() {
    return values;
  }

  public boolean[] nulls() {
    return nulls;
  }

  public boolean hasNulls() {
    return hasNulls;
  }

  /** Returns the array in which the rows' byte strings lie. */
  public byte[] bytes() {
    return bytes;
  }

  public int startOf(int row) {
    return offsets[(int) values[row]];
  }

  public int endOf(int row) {
    return offsets[(int) values[row] + 1];
  }

  public byte[] copyOfBytes(int row) {
    return Arrays.copyOfRange(bytes, startOf(row), endOf(row));
  }

  /** Returns a row's value as a Long, a byte array or null. */
  public @Nullable Object get(int row) {
    return nulls[row] ? null : holdsBytes ? copyOfBytes(row) : (Object) values[row];
  }

  /**
   * Appends a row's value to a chunk. Returns the value's length if it is a byte string, and
   * otherwise 0.
   */
  public int appendTo(ChunkBuilder chunk, int row) {
    if (nulls[row]) {
      chunk.addNull();
    } else if (holdsBytes) {
      int length = endOf(row) - startOf(row);
      chunk.addBytes(bytes, startOf(row), length);
      return length;
    } else {
      chunk.addLong(values[row]);
    }
    return 0;
  }
}
