package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSink;
import java.util.Arrays;

/**
 * Numbers distinct byte strings from 0, in the order in which they are first seen. It keeps its own
 * copy of each. Not thread-safe.
 */
public final class BytesDictionary {
  private final ByteSink bytes = new ByteSink();

  /** The string with code n lies from {@code offsets[n]} to {@code offsets[n + 1]}. */
  private int[] offsets = new int[17];

  /** An open-addressed hash table that holds each code plus one, and 0 in a free slot. */
  private int[] slots = new int[64];

  private int size;

  /** Returns the code of a range of bytes, after adding them if they are new. */
  public int codeOf(byte[] source, int from, int to) {
    int slot = slotOf(source, from, to);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * size + 1);
      slots = new int[2 * slots.length];
      for (int code = 0; code < size; code++) {
        slots[slotOf(bytes.array(), offsets[code], offsets[code + 1])] = code + 1;
      }
      slot = slotOf(source, from, to);
    }
    bytes.write(source, from, to - from);
    offsets[++size] = bytes.size();
    slots[slot] = size;
    return size - 1;
  }

  private int slotOf(byte[] source, int from, int to) {
    long hash = 1;
    for (int i = from; i < to; i++) {
      hash = 257 * hash + source[i];
    }
    int mask = slots.length - 1;
    int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0
        && !Arrays.equals(
            bytes.array(), offsets[slots[slot] - 1], offsets[slots[slot]], source, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Appends the byte string with the given code to a chunk. */
  public void appendTo(ChunkBuilder chunk, int code) {
    chunk.addBytes(bytes.array(), offsets[code], offsets[code + 1] - offsets[code]);
  }

  public int size() {
    return size;
  }
}
