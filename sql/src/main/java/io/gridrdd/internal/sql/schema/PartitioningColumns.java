package io.gridrdd.internal.sql.schema;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * The columns that place a table's rows. Spark joins without a shuffle only where a bucket is a
 * combination of one number from each column, so the buckets are laid out as a grid with a side for
 * each column.
 *
 * @param bucketCounts how many numbers each column picks among
 */
public record PartitioningColumns(List<String> columns, List<Integer> bucketCounts)
    implements Serializable {
  /** For a replicated table, or a region that places its keys by itself. */
  public static final PartitioningColumns NONE = new PartitioningColumns(List.of(), List.of());

  /** The sides are about equal. Buckets that do not fit the grid stay empty. */
  public static PartitioningColumns of(List<String> columns, int buckets) {
    Deque<Integer> sides = new ArrayDeque<>();
    for (int left = buckets, open = columns.size(); open > 0; open--) {
      int side = (int) (Math.pow(left, 1.0 / open) + 1e-6);
      sides.addFirst(side);
      left /= side;
    }
    return new PartitioningColumns(columns, List.copyOf(sides));
  }

  /** The number that a value picks on a side, which is Geode's bucket for a key of that value. */
  public static int columnBucketOf(Object value, int side) {
    return Math.abs(KeyColumns.singleKeyOf(value).hashCode() % side);
  }

  int bucketOf(Function<String, Object> values) {
    int bucket = 0;
    for (int i = 0; i < bucketCounts.size(); i++) {
      bucket =
          bucket * bucketCounts.get(i)
              + columnBucketOf(values.apply(columns.get(i)), bucketCounts.get(i));
    }
    return bucket;
  }

  /** The buckets that hold rows are those below this. */
  public int usedBuckets() {
    return bucketCounts.stream().reduce(1, Math::multiplyExact);
  }

  /** What each column picks in the rows of a bucket. */
  public Object[] columnBucketsOf(int bucket) {
    Object[] picks = new Object[bucketCounts.size()];
    for (int i = picks.length - 1, rest = bucket; i >= 0; rest /= bucketCounts.get(i--)) {
      picks[i] = rest % bucketCounts.get(i);
    }
    return picks;
  }
}
