package io.gridrdd.internal.server.geode;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.apache.geode.internal.cache.AbstractRegionMap;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.VMCachedDeserializable;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap.HashEntry;
import org.jspecify.annotations.Nullable;

/**
 * Walks a region's hash table as Geode's iterator does, but many slots at a time. A scan mostly
 * waits for memory; Geode's takes a lock for each slot, which keeps those waits from overlapping.
 */
final class EntryWalk implements Iterator<RegionEntry> {
  private static final int MOST_SLOTS = 256;
  private static final int CACHE_LINE_BYTES = 64;

  private record Layout(Field segments, Field table, Field lock) {}

  private static final @Nullable Layout LAYOUT = layout();

  private final Layout layout;
  private final Object[] segments;
  private final boolean isOnHeap;
  private final List<HashEntry<?, ?>> chunk = new ArrayList<>();
  private final List<byte[]> values = new ArrayList<>();
  private int inChunk;
  private int nextSegment;
  private @Nullable HashEntry<?, ?>[] table = {};
  private @Nullable Lock lock;
  private int nextSlot;
  private int slotsPerChunk = 2;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int touched;

  private EntryWalk(Layout layout, CustomEntryConcurrentHashMap<?, ?> map, boolean isOnHeap) {
    this.layout = layout;
    this.isOnHeap = isOnHeap;
    segments = (Object[]) get(layout.segments(), map);
  }

  static Iterator<RegionEntry> of(LocalRegion data) {
    return LAYOUT != null
            && data.getRegionMap() instanceof AbstractRegionMap entries
            && entries.getCustomEntryConcurrentHashMap()
                instanceof CustomEntryConcurrentHashMap<?, ?> map
        ? new EntryWalk(LAYOUT, map, !data.getOffHeap())
        : data.getRegionMap().regionEntries().iterator();
  }

  /** Null on a Geode whose table is built otherwise. */
  private static @Nullable Layout layout() {
    try {
      Field segments = CustomEntryConcurrentHashMap.class.getDeclaredField("segments");
      Class<?> segment = segments.getType().getComponentType();
      Field[] fields = {
        segments, segment.getDeclaredField("table"), segment.getDeclaredField("listUpdateLock")
      };
      return Stream.of(fields).allMatch(Field::trySetAccessible)
          ? new Layout(fields[0], fields[1], fields[2])
          : null;
    } catch (NoSuchFieldException otherVersion) {
      return null;
    }
  }

  private static Object get(Field field, Object owner) {
    try {
      return requireNonNull(field.get(owner));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public boolean hasNext() {
    while (inChunk == chunk.size()) {
      if (nextSlot < table.length) {
        readChunk();
        fetchValues();
      } else if (nextSegment < segments.length) {
        Object segment = segments[nextSegment++];
        table = (HashEntry<?, ?>[]) get(layout.table(), segment);
        lock = ((ReentrantReadWriteLock) get(layout.lock(), segment)).readLock();
        nextSlot = 0;
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  public RegionEntry next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return (RegionEntry) chunk.get(inChunk++).getMapValue();
  }

  /** A table that has been outgrown keeps whole chains, as long as each is read under the lock. */
  private void readChunk() {
    chunk.clear();
    inChunk = 0;
    slotsPerChunk = Math.min(MOST_SLOTS, 2 * slotsPerChunk);
    int end = Math.min(table.length, nextSlot + slotsPerChunk);
    Lock held = requireNonNull(lock);
    held.lock();
    try {
      for (; nextSlot < end; nextSlot++) {
        addIfPresent(table[nextSlot]);
      }
      for (int i = 0; i < chunk.size(); i++) {
        addIfPresent(chunk.get(i).getNextEntry());
      }
    } finally {
      held.unlock();
    }
  }

  private void addIfPresent(@Nullable HashEntry<?, ?> entry) {
    if (entry != null) {
      chunk.add(entry);
    }
  }

  /** Brings the values into the processor's cache, by loads that do not depend on each other. */
  private void fetchValues() {
    values.clear();
    for (int i = 0; isOnHeap && i < chunk.size(); i++) {
      if (((RegionEntry) chunk.get(i).getMapValue()).getValue()
              instanceof VMCachedDeserializable held
          && held.getValue() instanceof byte[] stored) {
        values.add(stored);
      }
    }
    int sum = 0;
    for (byte[] stored : values) {
      sum += stored[Math.min(CACHE_LINE_BYTES, stored.length - 1)] + stored[stored.length - 1];
    }
    touched += sum;
  }
}
