package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a slice, sorted by a key hash that is the same on every server. This order lets a
 * scan stop at the end of a page and resume later, even on another copy of the bucket. The cursor
 * holds a bounded number of references to entries, and no values.
 */
final class HashOrderCursor<E> {
  /**
   * About how many entries a cursor holds at most. A larger bucket is read as several ranges of
   * hashes, and each range costs one more pass over its keys. Building a cursor takes about as much
   * memory as building a page.
   */
  static final int MAX_ENTRIES =
      Math.min(1 << 20, Limits.transferBytes(Runtime.getRuntime().maxMemory()) / Long.BYTES);

  private final Bucket<E> bucket;
  private final long fromHash;
  private final long toHash;
  private final List<E> entries;

  /**
   * One element for each entry, sorted: its hash in the high 32 bits, and its position in {@code
   * entries} in the low 32 bits.
   */
  private final long[] order;

  HashOrderCursor(
      RegionStore region, Bucket<E> bucket, Iterator<E> source, int expected, Slice slice) {
    this.bucket = bucket;
    fromHash = slice.fromHash();
    toHash =
        Math.min(
            slice.toHash(),
            fromHash + Math.max(1, Slice.HASH_END * MAX_ENTRIES / Math.max(1, expected)));
    long[] found = new long[Math.min(expected, MAX_ENTRIES) + 16];
    entries = new ArrayList<>(found.length);
    while (source.hasNext()) {
      E entry = source.next();
      long hash = hashOf(bucket.key(entry), region);
      if (hash >= fromHash && hash < toHash) {
        if (entries.size() == found.length) {
          found = Arrays.copyOf(found, found.length + found.length / 4);
        }
        found[entries.size()] = (hash << 32) | entries.size();
        entries.add(entry);
      }
    }
    order = sorted(found, entries.size());
  }

  /**
   * Sorts by first distributing the hashes into groups by their high bits. Hashes are uniform, so
   * each group is tiny and quick to sort.
   */
  private long[] sorted(long[] found, int count) {
    int groupBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int shift =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(toHash - fromHash - 1) - groupBits);
    int[] next = new int[(1 << groupBits) + 1];
    for (int i = 0; i < count; i++) {
      next[(int) (((found[i] >>> 32) - fromHash) >>> shift) + 1]++;
    }
    for (int group = 1; group < next.length; group++) {
      next[group] += next[group - 1];
    }
    long[] sorted = new long[count];
    for (int i = 0; i < count; i++) {
      sorted[next[(int) (((found[i] >>> 32) - fromHash) >>> shift)]++] = found[i];
    }
    for (int group = 0, start = 0; start < count; start = next[group++]) {
      if (next[group] - start > 1) {
        Arrays.sort(sorted, start, next[group]);
      }
    }
    return sorted;
  }

  /**
   * Returns a key's hash, which is below {@link Slice#HASH_END}. Keys of most classes are hashed by
   * their stored bytes, because their own hash codes may differ between JVMs, as an enum's does.
   */
  static long hashOf(Object key, RegionStore region) {
    long seed =
        key instanceof Long whole
            ? whole
            : key instanceof String || key instanceof Integer || key instanceof UUID
                ? key.hashCode()
                : Arrays.hashCode(region.storedKey(key));
    long mixed = seed * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 33;
  }

  /**
   * Returns this cursor if it is over the same copy of the bucket and its range includes the hash.
   * Otherwise returns null.
   */
  @SuppressWarnings("unchecked") // Equal buckets have the same type of entry.
  <F> @Nullable HashOrderCursor<F> ifCovering(Bucket<F> copy, long hash) {
    return bucket.equals(copy) && hash >= fromHash && hash < toHash
        ? (HashOrderCursor<F>) this
        : null;
  }

  long toHash() {
    return toHash;
  }

  int size() {
    return order.length;
  }

  int firstAtOrAbove(long hash) {
    int found = Arrays.binarySearch(order, hash << 32);
    return found >= 0 ? found : ~found;
  }

  long hash(int position) {
    return order[position] >>> 32;
  }

  E entry(int position) {
    return entries.get((int) order[position]);
  }

  /** Returns up to {@code count} entries, starting at a position. */
  List<E> entries(int position, int count) {
    List<E> some = new ArrayList<>(count);
    for (int at = position; at < Math.min(order.length, position + count); at++) {
      some.add(entry(at));
    }
    return some;
  }
}
