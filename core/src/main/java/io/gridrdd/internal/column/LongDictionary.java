package io.gridrdd.internal.column;

import java.util.Arrays;

/** Numbers distinct longs from 0, in the order in which they are first seen. Not thread-safe. */
public final class LongDictionary {
  private long[] values = new long[16];

  /** An open-addressed hash table that holds each code plus one, and 0 in a free slot. */
  private int[] slots = new int[64];

  private int size;

  /** Returns a value's code, after adding the value if it is new. */
  public int codeOf(long value) {
    int slot = slotOf(value);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      slots = new int[2 * slots.length];
      for (int code = 0; code < size; code++) {
        slots[slotOf(values[code])] = code + 1;
      }
      slot = slotOf(value);
    }
    values[size] = value;
    slots[slot] = ++size;
    return size - 1;
  }

  private int slotOf(long value) {
    int mask = slots.length - 1;
    int slot = (int) ((value * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && values[slots[slot] - 1] != value) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  public long valueOf(int code) {
    return values[code];
  }

  public int size() {
    return size;
  }
}
