package io.gridrdd.internal.sql.column;

import com.google.common.base.Suppliers;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.columnstore.BatchScan;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.scan.BucketedScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.ScanStatistics;
import io.gridrdd.internal.sql.scan.TablePartition;
import io.gridrdd.internal.sql.scan.TaskSizing;
import io.gridrdd.internal.sql.schema.VectorType;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.wire.ScanRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportPartitioning;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.partitioning.Partitioning;
import org.apache.spark.sql.connector.read.partitioning.UnknownPartitioning;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One query's scan of one version of a column table. */
public final class ColumnScan
    implements Batch, SupportsReportStatistics, SupportsReportPartitioning, BucketedScan.Source {
  private static final Logger LOG = LogManager.getLogger(ColumnScan.class);

  private final ColumnTable table;
  private final TableVersion version;
  private final ColumnRead read;
  private final String description;
  private final SparkSession spark;
  private final @Nullable BucketedScan byBucket;
  private final Supplier<InputPartition[]> partitions = Suppliers.memoize(this::planPartitions);

  ColumnScan(ColumnTable table, TableVersion version, ColumnRead read, String description) {
    this.table = table;
    spark = table.expected().session();
    this.version = version;
    this.read = read;
    this.description = description;
    byBucket = planByBucket();
  }

  private PlannedRegion region() {
    return table.region().planned();
  }

  /**
   * Returns the table version that this scan reads, or nothing if {@code other} is not the table
   * being scanned.
   */
  Optional<TableVersion> versionOf(ColumnTable other) {
    PlannedRegion target = other.region().planned();
    return Optional.of(version)
        .filter(
            unused ->
                region().path().equals(target.path())
                    && region().grid().isSameCluster(target.grid()));
  }

  /**
   * Plans one Spark partition for each bucket, for a storage-partitioned join, or returns null if
   * this scan cannot take part in such a join. Even an empty bucket gets a partition, so that the
   * partitions of the two joined tables pair up.
   */
  private @Nullable BucketedScan planByBucket() {
    PartitioningColumns partitionBy = table.definition().keys().partitioning();
    if (!BucketedScan.isEnabled(spark, table.expected().options())
        || !(read.query() instanceof BatchQuery.Fields)
        || read.maxRows() < Integer.MAX_VALUE
        || partitionBy.columns().isEmpty()
        || !List.of(read.schema().fieldNames()).containsAll(partitionBy.columns())) {
      return null;
    }
    Map<Integer, List<ScanRequest.Key>> keys =
        BatchScan.keysOf(version.batches()).stream()
            .collect(Collectors.groupingBy(ScanRequest.Key::bucket));
    return new BucketedScan(
        spark,
        partitionBy,
        SplitPlanning.of(region(), null, new SplitOptions(1, 1, 1)).stream()
            .filter(split -> split.slices().get(0).bucket() < partitionBy.usedBuckets())
            .map(
                split ->
                    new ReadPlan.PlannedSplit(
                        split.server(),
                        split.slices(),
                        keys.getOrDefault(split.slices().get(0).bucket(), List.of())))
            .toList());
  }

  @Override
  public StructType readSchema() {
    return read.schema();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public MicroBatchStream toMicroBatchStream(String checkpoint) {
    throw StoredTableDefinition.hasNoChanges(region());
  }

  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return read.isColumnar() ? ColumnarSupportMode.SUPPORTED : ColumnarSupportMode.UNSUPPORTED;
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return ScanMetrics.supported();
  }

  /**
   * Estimates the decoded size of the selected columns. The stored size would mislead Spark into
   * broadcasting a large table that compresses well.
   */
  private long estimatedBytes() {
    StructType all = table.definition().schema();
    long stringBytes = Math.max(0, version.bytes() - version.rows() * Long.BYTES * all.size());
    return version.rows() * Long.BYTES * Math.max(1, read.schema().size())
        + stringBytes * byteStringsIn(read.schema()) / Math.max(1, byteStringsIn(all));
  }

  private static long byteStringsIn(StructType schema) {
    return Stream.of(schema.fields())
        .filter(field -> VectorType.of(field.dataType()).isBytes())
        .count();
  }

  @Override
  public Statistics estimateStatistics() {
    return new ScanStatistics(estimatedBytes(), version.rows());
  }

  @Override
  public Optional<BucketedScan> byBucket() {
    return Optional.ofNullable(byBucket);
  }

  @Override
  public Partitioning outputPartitioning() {
    return byBucket == null ? new UnknownPartitioning(0) : byBucket.partitioning();
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return partitions.get();
  }

  private InputPartition[] planPartitions() {
    InputPartition[] planned =
        byBucket != null && byBucket.isUsed()
            ? byBucket.partitions(null, Condition.always(), region(), spark.sparkContext())
            : splits().stream()
                .map(
                    split ->
                        new TablePartition(
                            split, Condition.always(), region(), spark.sparkContext()))
                .toArray(InputPartition[]::new);
    LOG.info(
        "Planned a scan of {}: splits={}, batches={}, columns={}, hasCondition={}, output={}",
        region(),
        planned.length,
        version.batches().size(),
        read.schema().size(),
        !read.condition().equals(Condition.always()),
        read.query().getClass().getSimpleName());
    return planned;
  }

  /**
   * Divides the table's batches into splits. There is always at least one split, so that an
   * aggregate over an empty table still returns its result.
   */
  private List<ReadPlan.PlannedSplit> splits() {
    // A server returns little for an aggregate, so one task for each core is enough.
    long bytes = read.query() instanceof BatchQuery.Groups ? 0 : estimatedBytes();
    List<ReadPlan.PlannedSplit> splits =
        SplitPlanning.of(
            region(), BatchScan.keysOf(version.batches()), TaskSizing.of(spark, region(), bytes));
    return splits.isEmpty() ? List.of(ReadPlan.PlannedSplit.empty(region())) : splits;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return read;
  }
}
