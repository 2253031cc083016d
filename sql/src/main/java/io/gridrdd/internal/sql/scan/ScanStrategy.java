package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.RebalancePartitions;
import org.apache.spark.sql.catalyst.plans.logical.RepartitionOperation;
import org.apache.spark.sql.catalyst.plans.logical.ReturnAnswer;
import org.apache.spark.sql.catalyst.plans.logical.Window;
import org.apache.spark.sql.catalyst.plans.physical.RoundRobinPartitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.exchange.ShuffleExchangeExec;

/**
 * Adds to a physical plan what a V2 scan has no way to say. Spark assumes that a scan repeats its
 * rows in their order, and a repartition by count loses and doubles rows if a second scan does not.
 * The strategy also tells a scan whether the plan has a use for its grouping.
 */
final class ScanStrategy extends SparkStrategy {
  private static final ScanStrategy INSTANCE = new ScanStrategy();

  private ScanStrategy() {}

  /** Adds the strategy to a session, which then applies it even to the query being optimized. */
  static void addTo(SparkSession spark) {
    ExperimentalMethods methods = spark.experimental();
    synchronized (methods) {
      if (!methods.extraStrategies().contains(INSTANCE)) {
        List<SparkStrategy> strategies = PlanTraversal.listOf(methods.extraStrategies());
        strategies.add(INSTANCE);
        methods.extraStrategies_$eq(ScalaBridge.toScala(strategies));
      }
    }
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    Stream<SparkPlan> planned = Stream.of();
    if (plan instanceof ReturnAnswer query) {
      planned =
          scanOf(query.child()).flatMap(GemFireScan::cap).stream()
              .map(cap -> new CappedCollectExec(planLater(query.child()), cap));
    } else if (isScanWithItsFilters(plan)) {
      planned = bySpark(plan).map(ScanStrategy::unordered);
    } else if ((plan instanceof RepartitionOperation || plan instanceof RebalancePartitions)
        && readsARegion(plan)) {
      planned = bySpark(plan).map(ScanStrategy::dealingUnrepeatableRows);
    } else if (plan instanceof Join && hasAGrouping(plan)) {
      bySpark(plan).forEach(join -> GroupingUse.byJoin(plan, join));
    } else if (plan instanceof Aggregate groups) {
      GroupingUse.byKeys(PlanTraversal.listOf(groups.groupingExpressions()), groups.child());
    } else if (plan instanceof Window window) {
      GroupingUse.byKeys(PlanTraversal.listOf(window.partitionSpec()), window.child());
    }
    return ScalaBridge.toScala(planned.toList());
  }

  private Stream<SparkPlan> bySpark(LogicalPlan plan) {
    return PlanTraversal.listOf(SparkSession.active().sessionState().planner().strategies())
        .stream()
        .filter(strategy -> !(strategy instanceof ScanStrategy))
        .flatMap(strategy -> PlanTraversal.listOf(strategy.apply(plan)).stream())
        .limit(1);
  }

  private static Optional<GemFireScan> scanOf(LogicalPlan node) {
    return node instanceof DataSourceV2ScanRelation relation
            && relation.scan() instanceof GemFireScan scan
        ? Optional.of(scan)
        : Optional.empty();
  }

  /** Spark plans a scan together with the filters and projections above it. */
  private static boolean isScanWithItsFilters(LogicalPlan plan) {
    return (plan instanceof Project || plan instanceof Filter)
        ? isScanWithItsFilters(plan.children().head())
        : scanOf(plan).isPresent();
  }

  private static boolean hasAGrouping(LogicalPlan plan) {
    return PlanTraversal.nodesOf(plan).stream()
        .anyMatch(
            node ->
                node instanceof DataSourceV2ScanRelation relation
                    && relation.scan() instanceof BucketedScan.Source source
                    && source.byBucket().isPresent());
  }

  private static boolean readsARegion(LogicalPlan plan) {
    return PlanTraversal.nodesOf(plan).stream()
        .anyMatch(
            node ->
                scanOf(node).isPresent()
                    || (node instanceof LogicalQueryStage stage
                        && readsARegion(stage.logicalPlan())));
  }

  /**
   * Marks a columnar scan itself, so that the code generated above it stays one piece. A scan of
   * rows must stay directly below its projection, or Spark drops that as redundant.
   */
  private static SparkPlan unordered(SparkPlan plan) {
    UnaryOperator<SparkPlan> marked = node -> new UnrepeatableExec(node, UnrepeatableExec.In.ORDER);
    return plan.collectLeaves().head().supportsColumnar()
        ? plan.transformUp(
            PlanTraversal.<SparkPlan, BatchScanExec>forEvery(BatchScanExec.class, marked::apply))
        : marked.apply(plan);
  }

  /** Spark sorts rows before it deals them out in turn, which helps only if they stay the same. */
  private static SparkPlan dealingUnrepeatableRows(SparkPlan plan) {
    return plan instanceof ShuffleExchangeExec shuffle
            && shuffle.outputPartitioning() instanceof RoundRobinPartitioning
        ? shuffle.withNewChildInternal(
            new UnrepeatableExec(shuffle.child(), UnrepeatableExec.In.ROWS))
        : plan;
  }
}
