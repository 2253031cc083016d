package io.gridrdd.internal.server.geode;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.apache.geode.internal.cache.AbstractRegionMap;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.entries.AbstractRegionEntry;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap.HashEntry;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a region's hash table as Geode's own iterator does, but reads many slots for each
 * acquisition of a segment's read lock. A scan spends most of its time waiting for processor cache
 * misses. Geode's iterator takes the lock once for each slot, which keeps the processor from
 * overlapping those misses.
 *
 * <p>A writing thread needs the segment's lock to remove an entry or to grow the table. Before each
 * entry, this iterator checks whether a writer is waiting, and releases the lock if so. A writer
 * therefore waits no longer than it would behind a single get.
 */
final class EntryMapIterator implements Iterator<RegionEntry> {
  private static final int MAX_SLOTS_PER_CHUNK = 1024;

  private record MapFields(Field segments, Field table, Field lock) {}

  private static final @Nullable MapFields MAP_FIELDS = mapFields();

  private final MapFields mapFields;
  private final Object[] segments;
  private final boolean fetchesValues;
  private @Nullable Object[] chunk = new Object[16];
  private int chunkSize;
  private int inChunk;
  private int nextSegment;
  private @Nullable HashEntry<?, ?>[] table = {};
  private @Nullable ReentrantReadWriteLock lock;
  private int nextSlot;
  private int slotsPerChunk = 2;

  private EntryMapIterator(
      MapFields mapFields, CustomEntryConcurrentHashMap<?, ?> map, boolean fetchesValues) {
    this.mapFields = mapFields;
    this.fetchesValues = fetchesValues;
    segments = (Object[]) get(mapFields.segments(), map);
  }

  static Iterator<RegionEntry> of(LocalRegion data, boolean fetchesValues) {
    return MAP_FIELDS != null
            && data.getRegionMap() instanceof AbstractRegionMap entries
            && entries.getCustomEntryConcurrentHashMap()
                instanceof CustomEntryConcurrentHashMap<?, ?> map
        ? of(map, fetchesValues)
        : data.getRegionMap().regionEntries().iterator();
  }

  static Iterator<RegionEntry> of(CustomEntryConcurrentHashMap<?, ?> map, boolean fetchesValues) {
    return new EntryMapIterator(requireNonNull(MAP_FIELDS), map, fetchesValues);
  }

  /**
   * Finds the private fields of Geode's hash table. Returns null if this version of Geode lacks
   * them, and Geode's own iterator is then used.
   */
  private static @Nullable MapFields mapFields() {
    try {
      Field segments = CustomEntryConcurrentHashMap.class.getDeclaredField("segments");
      Class<?> segment = segments.getType().getComponentType();
      Field[] fields = {
        segments, segment.getDeclaredField("table"), segment.getDeclaredField("listUpdateLock")
      };
      return Stream.of(fields).allMatch(Field::trySetAccessible)
          ? new MapFields(fields[0], fields[1], fields[2])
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
    while (inChunk == chunkSize) {
      if (nextSlot < table.length) {
        readChunk();
        if (fetchesValues) {
          Prefetch.valuesOf(chunk, chunkSize);
        }
      } else if (nextSegment < segments.length) {
        Object segment = segments[nextSegment++];
        table = (HashEntry<?, ?>[]) get(mapFields.table(), segment);
        lock = (ReentrantReadWriteLock) get(mapFields.lock(), segment);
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
    return (AbstractRegionEntry) requireNonNull(chunk[inChunk++]);
  }

  private void readChunk() {
    slotsPerChunk = Math.min(MAX_SLOTS_PER_CHUNK, 2 * slotsPerChunk);
    while (!tryReadChunk()) {
      slotsPerChunk = 1;
    }
    inChunk = 0;
  }

  /**
   * Copies the entries of the next slots into {@code chunk}. Returns false, without advancing, if
   * it stopped early to release the lock to a waiting writer. A read of a single slot never stops
   * early, so that writers cannot starve the iterator.
   *
   * <p>The iteration stays correct if the map grows meanwhile. The old table, which this iterator
   * still reads, keeps a complete chain in each slot, provided that the chain is read under the
   * lock. Geode links the entries themselves into the new table, so the nodes of an old chain are
   * then placeholders that point to the entries.
   */
  private boolean tryReadChunk() {
    int end = Math.min(table.length, nextSlot + slotsPerChunk);
    boolean givesWay = slotsPerChunk > 1;
    int count = 0;
    ReentrantReadWriteLock listLock = requireNonNull(lock);
    listLock.readLock().lock();
    try {
      for (int slot = nextSlot; slot < end; slot++) {
        if (givesWay && listLock.hasQueuedThreads()) {
          return false;
        }
        count = append(table[slot], count);
      }
      for (int i = 0; i < count; i++) {
        if (givesWay && listLock.hasQueuedThreads()) {
          return false;
        }
        Object link = requireNonNull(chunk[i]);
        if (link instanceof AbstractRegionEntry entry) {
          count = append(entry.getNextEntry(), count);
        } else {
          HashEntry<?, ?> placeholder = (HashEntry<?, ?>) link;
          chunk[i] = placeholder.getMapValue();
          count = append(placeholder.getNextEntry(), count);
        }
      }
    } finally {
      listLock.readLock().unlock();
    }
    nextSlot = end;
    chunkSize = count;
    return true;
  }

  /**
   * Appends an entry to {@code chunk} unless the entry is null, and returns the new count. A null
   * is stored in the array too, but is not counted, which avoids a branch that the processor could
   * not predict.
   */
  private int append(@Nullable Object entry, int count) {
    if (count == chunk.length) {
      chunk = Arrays.copyOf(chunk, 2 * count);
    }
    chunk[count] = entry;
    return count + (entry == null ? 0 : 1);
  }
}
