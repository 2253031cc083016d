package io.gridrdd.internal.sql.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EqualityTerm;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.read.RowPlacement;
import io.gridrdd.internal.read.StrayRows;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The key and the partitioning columns of a row table that the catalog created. A read uses them to
 * narrow a condition to keys or buckets.
 *
 * @param partitionFields the stored field of each partitioning column
 * @param strayBuckets the buckets that are known to hold rows which belong in others
 */
public record DeclaredPlacement(
    Operand.@Nullable Field keyField,
    PartitioningColumns partitioning,
    List<Operand.Field> partitionFields,
    Set<Integer> strayBuckets)
    implements RowPlacement {

  public static Optional<RowPlacement> of(PlannedRegion region) {
    return StoredTableDefinition.of(region)
        .filter(definition -> !definition.storesColumns())
        .map(DeclaredPlacement::of);
  }

  private static RowPlacement of(StoredTableDefinition definition) {
    TableColumns columns = definition.columns();
    KeyColumns keys = definition.keys();
    Operand.Field key = keys.isOneColumn(columns) ? columns.fieldAt(keys.names().get(0)) : null;
    PartitioningColumns partitioning =
        keys.isRouted() ? keys.partitioning() : PartitioningColumns.NONE;
    return new DeclaredPlacement(
        key == null || key.path().isEmpty() ? null : key,
        partitioning,
        partitioning.columns().stream().map(name -> requireNonNull(columns.fieldAt(name))).toList(),
        Set.of());
  }

  @Override
  public RowPlacement checkedIn(PlannedRegion region, Condition condition) {
    return partitionFields.stream().allMatch(column -> coversOf(column, condition).isEmpty())
        ? this
        : new DeclaredPlacement(
            keyField,
            partitioning,
            partitionFields,
            StrayRows.bucketsWithSome(region, partitionFields, this::belongs));
  }

  /** Returns whether {@link #bucketsFor} would give a bucket for a row's partitioning columns. */
  private boolean belongs(int bucket, List<@Nullable Object> values) {
    Object[] expected = partitioning.columnBucketsOf(bucket);
    for (int i = 0; i < expected.length; i++) {
      Operand.Field column = partitionFields.get(i);
      Object value = values.get(i);
      if (value != null
          && readsUnchanged(column, column)
          && !expected[i].equals(
              PartitioningColumns.columnBucketOf(
                  column.type().convert(value), partitioning.bucketCounts().get(i)))) {
        return false;
      }
    }
    return bucket < partitioning.usedBuckets();
  }

  private static List<List<EqualityTerm>> coversOf(Operand.Field column, Condition condition) {
    return EqualityTerm.coversOf(condition, equality -> readsUnchanged(equality.field(), column));
  }

  @Override
  public @Nullable Set<Integer> bucketsFor(Condition condition, List<@Nullable Object> parameters) {
    Set<Integer> buckets = Set.of(0);
    boolean isConfined = false;
    for (int column = 0; column < partitionFields.size(); column++) {
      int count = partitioning.bucketCounts().get(column);
      Set<Integer> fixed =
          columnBucketsFor(partitionFields.get(column), count, condition, parameters);
      isConfined |= fixed != null;
      Set<Integer> combined = new HashSet<>();
      for (int leading : buckets) {
        for (int digit : fixed != null ? fixed : ContiguousSet.closedOpen(0, count)) {
          combined.add(leading * count + digit);
        }
      }
      buckets = combined;
    }
    return isConfined ? Sets.union(buckets, strayBuckets) : null;
  }

  /**
   * Returns the column buckets of the values that a condition allows in a column, or null if the
   * condition does not restrict the column to a list of values. {@link PartitioningColumns}
   * explains column buckets.
   */
  private static @Nullable Set<Integer> columnBucketsFor(
      Operand.Field column, int count, Condition condition, List<@Nullable Object> parameters) {
    List<List<EqualityTerm>> covers = coversOf(column, condition);
    if (covers.isEmpty()) {
      return null;
    }
    Set<Integer> buckets = new HashSet<>();
    for (EqualityTerm equality : covers.get(0)) {
      for (Object value : equality.values(parameters)) {
        Object stored = column.type().convert(value);
        if (stored == null) {
          return null;
        }
        buckets.add(PartitioningColumns.columnBucketOf(stored, count));
      }
    }
    return buckets;
  }

  /**
   * Returns whether a field in a condition is the given partitioning column, read as a type under
   * which equal values have the same stored form, and so the same bucket.
   */
  private static boolean readsUnchanged(Operand.Field field, Operand.Field column) {
    ScalarType type = field.type();
    return field.root() == column.root()
        && field.path().equals(column.path())
        && field.enumNames().isEmpty()
        && (field.reading() == Operand.Reading.NULLABLE
            || field.reading() == Operand.Reading.PRIMITIVE)
        && ((type.isIntegral() && column.type().isIntegral())
            || (type.isText() && column.type().isText())
            || (type == ScalarType.LOCAL_DATE && column.type() == type));
  }
}
