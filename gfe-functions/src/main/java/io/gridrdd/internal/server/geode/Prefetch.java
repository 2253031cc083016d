package io.gridrdd.internal.server.geode;

import org.apache.geode.internal.cache.VMCachedDeserializable;
import org.apache.geode.internal.cache.entries.AbstractRegionEntry;
import org.jspecify.annotations.Nullable;

/**
 * Loads the values of many entries into the processor's cache before a scan reads them. Reaching a
 * value takes three dependent loads from memory. Doing each step for all entries in one loop lets
 * the processor overlap the waits.
 */
final class Prefetch {
  private static final int CACHE_LINE_BYTES = 64;

  @SuppressWarnings("UnusedVariable") // Writing to it keeps the JIT from removing the reads.
  private static int touched;

  private Prefetch() {}

  /**
   * Prefetches the values of the first {@code count} entries. Their region must not be off-heap.
   */
  static void valuesOf(@Nullable Object[] entries, int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = entries[i] instanceof AbstractRegionEntry entry ? entry.getValue() : null;
    }
    for (int i = 0; i < count; i++) {
      values[i] = values[i] instanceof VMCachedDeserializable held ? held.getValue() : null;
    }
    int sum = 0;
    for (Object value : values) {
      if (value instanceof byte[] stored && stored.length > 0) {
        sum += stored[Math.min(CACHE_LINE_BYTES, stored.length - 1)] + stored[stored.length - 1];
      }
    }
    touched = sum;
  }
}
