package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.wire.ScanRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.read.HasPartitionKey;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.partitioning.KeyGroupedPartitioning;
import org.apache.spark.sql.connector.read.partitioning.Partitioning;
import org.jspecify.annotations.Nullable;

/**
 * A scan with one Spark partition for each bucket, which lets Spark join two such scans without a
 * shuffle. A scan always reports this grouping, but delivers it only if {@link GroupingUse} has
 * found a use for it. Spark ignores the report of a scan whose partitions have no keys.
 */
public final class BucketedScan {
  /** A scan that may have a grouping. */
  public interface Source {
    Optional<BucketedScan> byBucket();
  }

  private final PartitioningColumns partitionBy;
  private final List<ReadPlan.PlannedSplit> splits;
  private boolean isUsed;
  private boolean isDecided;

  public BucketedScan(
      SparkSession spark, PartitioningColumns partitionBy, List<ReadPlan.PlannedSplit> splits) {
    this.partitionBy = partitionBy;
    this.splits = splits;
    ScanStrategy.addTo(spark);
  }

  PartitioningColumns partitionBy() {
    return partitionBy;
  }

  synchronized void use() {
    isUsed |= !isDecided;
  }

  /** The first answer stands, because Spark may ask for the partitions of one plan again. */
  public synchronized boolean isUsed() {
    isDecided = true;
    return isUsed;
  }

  /**
   * Returns a bucketed scan if Spark's storage-partitioned joins are on, and the scan returns every
   * matching row with all of the PARTITION_BY columns.
   */
  static Optional<BucketedScan> of(SparkSession spark, TableRead read, ReadPlan plan, int cores) {
    if (!isEnabled(spark, read.table().options()) || !read.givesEveryMatch()) {
      return Optional.empty();
    }
    return Optional.ofNullable(read.table().definedKeys())
        .map(KeyColumns::partitioning)
        .filter(
            partitionBy ->
                !partitionBy.columns().isEmpty()
                    && partitionBy.columns().stream()
                        .allMatch(name -> read.columns().named(name) != null)
                    && holdsAllRows(partitionBy, plan.region().layout()))
        .map(
            partitionBy ->
                new BucketedScan(
                    spark,
                    partitionBy,
                    plan.splits(read.condition(), 1, cores).stream()
                        .filter(split -> bucketOf(split) < partitionBy.usedBuckets())
                        .toList()))
        .filter(scan -> !scan.splits.isEmpty());
  }

  public static boolean isEnabled(SparkSession spark, TableOptions options) {
    return Boolean.parseBoolean(spark.conf().get("spark.sql.sources.v2.bucketing.enabled").strip())
        && options.isInCatalog();
  }

  /** Returns false if another client has put an entry in a bucket that the table does not use. */
  private static boolean holdsAllRows(PartitioningColumns partitionBy, RegionLayout layout) {
    return layout.createdBuckets().stream()
        .filter(bucket -> bucket >= partitionBy.usedBuckets())
        .allMatch(
            bucket -> layout.bestCopy(bucket).filter(copy -> copy.entries() == 0).isPresent());
  }

  static int bucketOf(ReadPlan.PlannedSplit split) {
    return split.slices().get(0).bucket();
  }

  public Partitioning partitioning() {
    return new KeyGroupedPartitioning(
        IntStream.range(0, partitionBy.columns().size())
            .mapToObj(
                i ->
                    Expressions.bucket(
                        partitionBy.bucketCounts().get(i),
                        TableColumns.quoted(partitionBy.columns().get(i))))
            .toArray(Expression[]::new),
        splits.size());
  }

  /**
   * Returns one partition for each bucket. Spark's plan relies on having all these partitions, so a
   * bucket that holds none of the keys still gets a partition, which reads nothing.
   *
   * @param keys the only entries to read, or null to read what the splits say
   */
  public InputPartition[] partitions(
      @Nullable List<ScanRequest.Key> keys,
      Condition runtimeFilter,
      PlannedRegion region,
      SparkContext spark) {
    List<ReadPlan.PlannedSplit> narrowed = SplitPlanning.narrow(splits, keys);
    return IntStream.range(0, splits.size())
        .mapToObj(
            i ->
                new OneBucket(
                    narrowed.get(i),
                    runtimeFilter,
                    region,
                    spark,
                    partitionBy.columnBucketsOf(bucketOf(splits.get(i)))))
        .toArray(InputPartition[]::new);
  }

  static final class OneBucket extends TablePartition implements HasPartitionKey {
    private static final long serialVersionUID = 1L;

    private final Object[] columnBuckets;

    OneBucket(
        ReadPlan.PlannedSplit split,
        Condition runtimeFilter,
        PlannedRegion region,
        SparkContext spark,
        Object[] columnBuckets) {
      super(split, runtimeFilter, region, spark);
      this.columnBuckets = columnBuckets;
    }

    @Override
    public InternalRow partitionKey() {
      return new GenericInternalRow(columnBuckets);
    }
  }
}
