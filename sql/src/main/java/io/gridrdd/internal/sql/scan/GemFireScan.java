package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.rdd.ApplicationReads;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportPartitioning;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.SupportsRuntimeV2Filtering;
import org.apache.spark.sql.connector.read.partitioning.Partitioning;
import org.apache.spark.sql.connector.read.partitioning.UnknownPartitioning;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One query's scan of a table. */
public final class GemFireScan
    implements Batch,
        SupportsReportStatistics,
        SupportsRuntimeV2Filtering,
        SupportsReportPartitioning,
        BucketedScan.Source {
  private static final Logger LOG = LogManager.getLogger(GemFireScan.class);

  /** Looking a key up costs about as much as scanning this many entries. */
  private static final int ENTRIES_PER_LOOKUP = 20;

  private static final int ALWAYS_WORTH_LOOKING_UP = 1000;

  private final TableRead read;
  private final StructType schema;
  private final String description;
  private final ReadPlan plan;
  private final SparkSession spark;
  private final SparkJob job;

  private final @Nullable BucketedScan byBucket;

  private final Supplier<Boolean> takesRuntimeFilters;

  private final @Nullable Supplier<MicroBatchStream> stream;

  private boolean isStreamed;
  private Condition runtimeFilter = Condition.always();
  private boolean isLogged;

  GemFireScan(
      TableRead read,
      StructType schema,
      String description,
      boolean mayBeFiltered,
      @Nullable Supplier<MicroBatchStream> stream) {
    this.stream = stream;
    this.read = read;
    this.schema = schema;
    this.description = description;
    spark = read.table().session();
    job = SparkJob.in(spark.sparkContext());
    QueryScans query = QueryScans.current();
    plan = query.planOf(read);
    ScanStrategy.addTo(spark);
    byBucket = BucketedScan.of(spark, read, plan, job.cores()).orElse(null);
    takesRuntimeFilters =
        mayBeFiltered && read.givesEveryMatch() && keyColumns().length > 0
            ? query.runtimeFilters().request(plan.region().layout().bytes())
            : () -> false;
  }

  /** Returns the limit on a collect, if the table has one and this scan gives all of the table. */
  Optional<CappedCollectExec.Cap> cap() {
    int rows = read.table().options().count(TableOptions.MAX_ROWS);
    return rows > 0
            && read.givesEveryMatch()
            && read.condition().equals(Condition.always())
            && schema.size() == read.table().schema().size()
        ? Optional.of(new CappedCollectExec.Cap(region().toString(), rows))
        : Optional.empty();
  }

  public TableRead read() {
    return read;
  }

  public PlannedRegion region() {
    return plan.region();
  }

  @Override
  public StructType readSchema() {
    return schema;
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
    isStreamed = true;
    return requireNonNull(stream).get();
  }

  @Override
  public ColumnarSupportMode columnarSupportMode() {
    boolean isFlat =
        !(read.output() instanceof ScanOutput.PartialAggregate)
            && !read.columns().areRaw()
            && read.columns().all().stream()
                .allMatch(column -> column.isFlat() && !TableColumns.isEntry(column));
    return isFlat && !isStreamed ? ColumnarSupportMode.SUPPORTED : ColumnarSupportMode.UNSUPPORTED;
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return ScanMetrics.supported();
  }

  @Override
  public Statistics estimateStatistics() {
    RegionLayout layout = plan.region().layout();
    List<?> keys = plan.keysFixedBy(read.and(runtimeFilter).condition());
    long rows =
        keys == null || keys.isEmpty() ? layout.entries() : Math.min(keys.size(), layout.entries());
    double shareOfColumns =
        Math.min(1, (1.0 + schema.defaultSize()) / (1 + read.table().schema().defaultSize()));
    // The selected columns may be the widest ones, so at least half of the stored size counts.
    long bytes =
        (long) ((0.5 + shareOfColumns / 2) * layout.bytes() * rows / Math.max(1, layout.entries()));
    return new ScanStatistics(bytes, rows);
  }

  @Override
  public NamedReference[] filterAttributes() {
    return takesRuntimeFilters.get() ? keyColumns() : new NamedReference[0];
  }

  private NamedReference[] keyColumns() {
    Operand.Field keyField = plan.keyField();
    return read.columns().all().stream()
        .filter(
            column ->
                TableColumns.isKey(column)
                    || (keyField != null && keyField.path().equals(List.of(column.field().name()))))
        .map(column -> reference(column.name()))
        .toArray(NamedReference[]::new);
  }

  public static NamedReference reference(String column) {
    return Expressions.column(TableColumns.quoted(column));
  }

  @Override
  public void filter(Predicate[] predicates) {
    long maxKeys =
        Math.max(ALWAYS_WORTH_LOOKING_UP, plan.region().layout().entries() / ENTRIES_PER_LOOKUP);
    PredicateTranslator translator = new PredicateTranslator(read.table().columns());
    TablePushdownLog log = new TablePushdownLog(read.table().options().region(), translator);
    List<Condition> accepted = new ArrayList<>();
    for (Predicate predicate : predicates) {
      if (predicate.children().length > maxKeys) {
        log.declined("join's filter", "a scan is faster than looking up so many keys");
        continue;
      }
      Condition condition = translator.translate(predicate);
      if (condition == null) {
        log.declinedFilter(predicate);
      } else {
        accepted.add(condition);
      }
    }
    runtimeFilter = new Condition.And(accepted);
  }

  @Override
  public Optional<BucketedScan> byBucket() {
    return Optional.ofNullable(byBucket);
  }

  @Override
  public Partitioning outputPartitioning() {
    return byBucket == null || isStreamed ? new UnknownPartitioning(0) : byBucket.partitioning();
  }

  @Override
  public InputPartition[] planInputPartitions() {
    InputPartition[] partitions = partitions();
    Stream.of(partitions)
        .forEach(partition -> ((TablePartition) partition).shown = read.table().columns());
    // Spark asks again for each copy of the plan that it makes.
    if (!isLogged) {
      isLogged = true;
      ApplicationReads.of(spark.sparkContext()).add(plan.region(), null);
      LOG.info(
          "Planned a scan of {}: splits={}, columns={}, hasCondition={}, output={}",
          plan.region(),
          partitions.length,
          schema.size(),
          !read.condition().equals(Condition.always()),
          read.output().getClass().getSimpleName());
    }
    return partitions;
  }

  private InputPartition[] partitions() {
    List<ScanRequest.Key> keys = plan.keysFixedBy(read.and(runtimeFilter).condition());
    if (byBucket != null && byBucket.isUsed()) {
      return byBucket.partitions(keys, runtimeFilter, plan.region(), spark.sparkContext());
    }
    SplitOptions options = TaskSizing.ofRows(spark, plan.region(), keys);
    return TableRead.atLeastOne(SplitPlanning.of(plan.region(), keys, options), plan.region())
        .stream()
        .map(part -> new TablePartition(part, runtimeFilter, plan.region(), spark.sparkContext()))
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new GemFireReaderFactory(read, plan.region(), job);
  }
}
