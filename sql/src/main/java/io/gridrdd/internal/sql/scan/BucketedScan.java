package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.schema.PartitioningColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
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

/**
 * A scan with a partition for each bucket, which Spark can pair with another's without a shuffle.
 */
public record BucketedScan(PartitioningColumns partitionBy, List<ReadPlan.PlannedSplit> splits) {
  /**
   * Returns a bucketed scan if Spark's storage-partitioned joins are on, and the scan returns every
   * matching row with all of the PARTITION_BY columns.
   */
  static Optional<BucketedScan> of(SparkSession spark, TableRead read, ReadPlan plan, int cores) {
    if (!isEnabled(spark, read.table().options()) || !read.givesEveryMatch()) {
      return Optional.empty();
    }
    return StoredTableDefinition.of(plan.region())
        .map(definition -> definition.keys().partitioning())
        .filter(
            partitionBy ->
                !partitionBy.columns().isEmpty()
                    && partitionBy.columns().stream()
                        .allMatch(name -> read.columns().named(name) != null)
                    && holdsAllRows(partitionBy, plan.region().layout()))
        .map(
            partitionBy ->
                new BucketedScan(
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

  private static int bucketOf(ReadPlan.PlannedSplit split) {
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

  /** Spark's plan relies on having all these partitions, so a runtime filter removes only rows. */
  public InputPartition[] partitions(
      Condition runtimeFilter, PlannedRegion region, SparkContext spark) {
    return splits.stream()
        .map(split -> new OneBucket(split, runtimeFilter, region, spark, partitionBy))
        .toArray(InputPartition[]::new);
  }

  private static final class OneBucket extends TablePartition implements HasPartitionKey {
    private static final long serialVersionUID = 1L;

    private final PartitioningColumns partitionBy;

    OneBucket(
        ReadPlan.PlannedSplit split,
        Condition runtimeFilter,
        PlannedRegion region,
        SparkContext spark,
        PartitioningColumns partitionBy) {
      super(split, runtimeFilter, region, spark);
      this.partitionBy = partitionBy;
    }

    @Override
    public InternalRow partitionKey() {
      return new GenericInternalRow(partitionBy.columnBucketsOf(bucketOf(split)));
    }
  }
}
