package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A set of changes to one bucket, each identified by its writer and its version. Immutable.
 *
 * <p>A <em>writer</em> is the member or disk store on which a change originated, which Geode calls
 * a version source. Geode numbers each writer's changes from 1, and a change's number is its
 * <em>version</em>. The set holds ranges of versions for each writer. A writer has several ranges
 * if some of its changes have not arrived.
 */
public final class VersionSet implements Serializable {
  public static final VersionSet EMPTY = new VersionSet(new TreeMap<>());

  private static final long serialVersionUID = 1L;
  private static final long[] NO_RANGES = {};

  /** For each writer, the start and the exclusive end of each range, in strictly rising order. */
  private final SortedMap<Long, long[]> bounds;

  private VersionSet(SortedMap<Long, long[]> bounds) {
    bounds.values().removeIf(ranges -> ranges.length == 0);
    this.bounds = bounds;
  }

  /** Returns a writer's versions from 1 to {@code last}. */
  public static VersionSet upTo(long writer, long last) {
    return of(writer, last < 1 ? NO_RANGES : new long[] {1, last + 1});
  }

  /** Returns a writer's versions, given the start and the exclusive end of each range in order. */
  public static VersionSet of(long writer, long[] bounds) {
    return new VersionSet(new TreeMap<>(Map.of(writer, bounds.clone())));
  }

  /** Returns some single versions of a writer, which may come in any order. */
  public static VersionSet ofEach(long writer, long[] versions) {
    long[] bounds = new long[2 * versions.length];
    int size = 0;
    for (long version : LongStream.of(versions).sorted().toArray()) {
      if (size == 0 || bounds[size - 1] < version) {
        bounds[size++] = version;
        size++;
      }
      bounds[size - 1] = version + 1;
    }
    return of(writer, Arrays.copyOf(bounds, size));
  }

  public boolean isEmpty() {
    return bounds.isEmpty();
  }

  public Set<Long> writers() {
    return Collections.unmodifiableSet(bounds.keySet());
  }

  private long[] boundsOf(long writer) {
    return bounds.getOrDefault(writer, NO_RANGES);
  }

  /** Returns a writer's highest version, or 0 if the set has no version of that writer. */
  public long highest(long writer) {
    long[] ranges = boundsOf(writer);
    return ranges.length == 0 ? 0 : ranges[ranges.length - 1] - 1;
  }

  /**
   * Returns a predicate that tells whether this set contains a version of the given writer. It is
   * fast enough to call for every entry.
   */
  public LongPredicate testFor(long writer) {
    long[] ranges = boundsOf(writer);
    return version -> contains(ranges, version);
  }

  public boolean contains(long writer, long version) {
    return contains(boundsOf(writer), version);
  }

  private static boolean contains(long[] ranges, long version) {
    int found = Arrays.binarySearch(ranges, version);
    return found >= 0 ? found % 2 == 0 : ~found % 2 == 1;
  }

  public long size() {
    long size = 0;
    for (long[] ranges : bounds.values()) {
      for (int i = 0; i < ranges.length; i += 2) {
        size += ranges[i + 1] - ranges[i];
      }
    }
    return size;
  }

  public boolean containsAll(VersionSet other) {
    return equals(other) || other.minus(this).isEmpty();
  }

  public VersionSet plus(VersionSet other) {
    return isEmpty()
        ? other
        : other.isEmpty() ? this : combine(other, (mine, theirs) -> mine || theirs);
  }

  public VersionSet intersect(VersionSet other) {
    return equals(other) ? this : combine(other, (mine, theirs) -> mine && theirs);
  }

  public VersionSet minus(VersionSet other) {
    return combine(other, (mine, theirs) -> mine && !theirs);
  }

  /** Returns the subset that has only the writers that the predicate accepts. */
  public VersionSet ofWriters(LongPredicate isKept) {
    TreeMap<Long, long[]> kept = new TreeMap<>(bounds);
    kept.keySet().removeIf(writer -> !isKept.test(writer));
    return new VersionSet(kept);
  }

  private VersionSet combine(VersionSet other, BiPredicate<Boolean, Boolean> isInResult) {
    TreeMap<Long, long[]> result = new TreeMap<>(other.bounds);
    result.putAll(bounds);
    result.replaceAll(
        (writer, unused) -> combine(boundsOf(writer), other.boundsOf(writer), isInResult));
    return new VersionSet(result);
  }

  /**
   * Combines two lists of ranges. It visits the bounds of both lists in ascending order, and keeps
   * each bound at which the answer of {@code isInResult} changes.
   */
  private static long[] combine(
      long[] left, long[] right, BiPredicate<Boolean, Boolean> isInResult) {
    long[] result = new long[left.length + right.length];
    int size = 0;
    for (int l = 0, r = 0; l < left.length || r < right.length; ) {
      long bound =
          Math.min(
              l < left.length ? left[l] : Long.MAX_VALUE,
              r < right.length ? right[r] : Long.MAX_VALUE);
      l += l < left.length && left[l] == bound ? 1 : 0;
      r += r < right.length && right[r] == bound ? 1 : 0;
      if (isInResult.test(l % 2 == 1, r % 2 == 1) != (size % 2 == 1)) {
        result[size++] = bound;
      }
    }
    return Arrays.copyOf(result, size);
  }

  public static VersionSet read(ByteSource in) {
    TreeMap<Long, long[]> bounds = new TreeMap<>();
    for (int left = in.checkCount(in.readLength(), Long.BYTES); left > 0; left--) {
      long writer = in.readLong();
      long[] ranges = new long[2 * in.checkCount(in.readLength(), 2 * Long.BYTES)];
      for (int i = 0; i < ranges.length; i++) {
        ranges[i] = in.readLong();
        if (ranges[i] <= (i == 0 ? 0 : ranges[i - 1])) {
          throw ByteSource.damaged("ranges of versions are out of order");
        }
      }
      bounds.put(writer, ranges);
    }
    return new VersionSet(bounds);
  }

  public void write(ByteSink out) {
    out.writeList(
        bounds.entrySet(),
        writer -> {
          out.writeLong(writer.getKey());
          out.writeLength(writer.getValue().length / 2);
          for (long bound : writer.getValue()) {
            out.writeLong(bound);
          }
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VersionSet set
        && bounds.keySet().equals(set.bounds.keySet())
        && bounds.entrySet().stream()
            .allMatch(writer -> Arrays.equals(writer.getValue(), set.boundsOf(writer.getKey())));
  }

  @Override
  public int hashCode() {
    return bounds.keySet().hashCode();
  }

  @Override
  public String toString() {
    return bounds.entrySet().stream()
        .map(writer -> writer.getKey() + "=" + Arrays.toString(writer.getValue()))
        .toList()
        .toString();
  }
}
