package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the buckets that hold a row whose partitioning columns belong in another. A row stays in
 * the bucket that its key names, so a client that changes such a column in place leaves one.
 */
public final class StrayRows {
  private static final BucketSummaries<Boolean> HAS_ONE = new BucketSummaries<>();

  private StrayRows() {}

  /** Looks at the distinct values of those columns, in each bucket that has changed. */
  public static Set<Integer> bucketsWithSome(
      PlannedRegion region,
      List<Operand.Field> columns,
      BiPredicate<Integer, List<@Nullable Object>> belongs) {
    Map<Integer, Boolean> hasOne =
        HAS_ONE.of(
            region,
            new ScanOutput.PartialAggregate(columns, List.of()),
            (bucket, pages) ->
                Iterators.any(pages, page -> hasOne(page, values -> belongs.test(bucket, values))));
    return Set.copyOf(Maps.filterValues(hasOne, Boolean.TRUE::equals).keySet());
  }

  private static boolean hasOne(Page page, Predicate<List<@Nullable Object>> belongs) {
    ValueReader reader = StoredTrees.reader(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      if (row.isUndecided()
          || !belongs.test(((StoredCollection) requireNonNull(reader.read(row.value()))).items())) {
        return true;
      }
    }
    return false;
  }
}
