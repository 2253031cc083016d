package io.gridrdd.internal.sql.key;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns that choose the Geode bucket of a table's row.
 *
 * <p>Spark can join without a shuffle only if each column is hashed separately. Each column
 * therefore has its own number of <em>column buckets</em>, and a Geode bucket is one combination of
 * them. With two columns and 113 Geode buckets, the columns get 11 and 10, and 110 Geode buckets
 * are used.
 *
 * @param bucketCounts the number of column buckets for each column
 */
public record PartitioningColumns(List<String> columns, List<Integer> bucketCounts)
    implements Serializable {
  /** For a replicated table, or a region whose keys are hashed by Geode as usual. */
  public static final PartitioningColumns NONE = new PartitioningColumns(List.of(), List.of());

  /** Divides a region's buckets about evenly among the columns. Any left over stay empty. */
  public static PartitioningColumns of(List<String> columns, int buckets) {
    Deque<Integer> counts = new ArrayDeque<>();
    for (int remaining = buckets, columnsLeft = columns.size(); columnsLeft > 0; columnsLeft--) {
      int count = (int) (Math.pow(remaining, 1.0 / columnsLeft) + 1e-6);
      counts.addFirst(count);
      remaining /= count;
    }
    return new PartitioningColumns(columns, List.copyOf(counts));
  }

  /**
   * Returns a value's column bucket, using the hash that Geode applies to a key of that value. The
   * value can be null only in a table without a key.
   */
  public static int columnBucketOf(@Nullable Object value, int count) {
    return value == null ? 0 : Math.abs(KeyColumns.singleKeyOf(value).hashCode() % count);
  }

  public int bucketOf(Function<String, ? extends @Nullable Object> values) {
    int bucket = 0;
    for (int i = 0; i < bucketCounts.size(); i++) {
      bucket =
          bucket * bucketCounts.get(i)
              + columnBucketOf(values.apply(columns.get(i)), bucketCounts.get(i));
    }
    return bucket;
  }

  /** Returns how many Geode buckets can hold rows. They are numbered from 0. */
  public int usedBuckets() {
    return bucketCounts.stream().reduce(1, Math::multiplyExact);
  }

  /** Returns the column buckets that a Geode bucket combines, one for each column. */
  public Object[] columnBucketsOf(int bucket) {
    Object[] columnBuckets = new Object[bucketCounts.size()];
    for (int i = columnBuckets.length - 1, rest = bucket; i >= 0; rest /= bucketCounts.get(i--)) {
      columnBuckets[i] = rest % bucketCounts.get(i);
    }
    return columnBuckets;
  }
}
