package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.spark.SparkInternals;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Range;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import scala.Option;

/**
 * The optimizer rule that makes a join on a row table's key read only the keys that occur on the
 * other side of the join. The rule adds a dynamic pruning filter, which Spark itself adds only if
 * the other side has a selective predicate.
 *
 * <p>The filter must contain a copy of the other side's final plan, so the rule runs among Spark's
 * experimental optimizations. No other extension point for optimizer rules comes after the scans
 * are built.
 */
public final class KeyJoinFilters extends Rule<LogicalPlan> {
  private static final KeyJoinFilters RULE = new KeyJoinFilters();

  private KeyJoinFilters() {}

  /** Adds this rule to a session's experimental optimizations, unless it is there already. */
  public static void addTo(SparkSession spark) {
    ExperimentalMethods methods = spark.experimental();
    synchronized (methods) {
      if (!methods.extraOptimizations().contains(RULE)) {
        List<Rule<LogicalPlan>> rules = PlanTraversal.listOf(methods.extraOptimizations());
        rules.add(RULE);
        methods.extraOptimizations_$eq(ScalaBridge.toScala(rules));
      }
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return conf().dynamicPartitionPruningEnabled()
        ? plan.transformUp(PlanTraversal.forEvery(Join.class, this::filterTableSide))
        : plan;
  }

  private LogicalPlan filterTableSide(Join join) {
    for (JoinSide table : JoinSide.thatMayLoseUnmatchedRows(join)) {
      JoinSide other = table.opposite();
      List<Expression> tableKeys = table.keys();
      for (int key = 0; key < tableKeys.size(); key++) {
        Expression tableKey = tableKeys.get(key);
        Expression column = withoutWidening(tableKey);
        Optional<KeyedScan> scan =
            isSmall(other) ? KeyedScan.beneath(table.plan(), column) : Optional.empty();
        if (scan.isPresent()) {
          // If the key is under a widening cast, this pass only removes the cast. Spark repeats the
          // rule until the plan stops changing, so the next pass adds the filter.
          return column.equals(tableKey)
              ? withFilter(table, key, scan.get())
              : comparingNarrowly(join, tableKey, other.keys().get(key));
        }
      }
    }
    return join;
  }

  private boolean isSmall(JoinSide side) {
    return !side.plan().isStreaming()
        && (side.hasBroadcastHint()
            || side.bytes()
                <= Math.min((double) conf().autoBroadcastJoinThreshold(), side.opposite().bytes()));
  }

  private static Expression withoutWidening(Expression key) {
    return key instanceof Cast cast
            && SparkTypes.scalarTypeOf(cast.dataType()).isIntegral()
            && SparkTypes.scalarTypeOf(cast.child().dataType()).isIntegral()
            && cast.child().dataType().defaultSize() <= cast.dataType().defaultSize()
        ? cast.child()
        : key;
  }

  /**
   * Rewrites a join so that it narrows the other side's value instead of widening the table's key,
   * because Spark does not push a filter through a cast. A value that does not fit the key's type
   * becomes null and matches no key, so the join's result is unchanged.
   */
  private static Join comparingNarrowly(Join join, Expression widenedKey, Expression value) {
    Expression key = withoutWidening(widenedKey);
    Expression narrowed = new Cast(value, key.dataType(), Option.empty(), EvalMode.TRY());
    return (Join)
        join.transformExpressionsUp(
            PlanTraversal.forEvery(
                EqualTo.class,
                equal ->
                    Set.of(widenedKey, value)
                            .equals(Set.copyOf(PlanTraversal.listOf(equal.children())))
                        ? new EqualTo(key, narrowed)
                        : equal));
  }

  private static LogicalPlan withFilter(JoinSide table, int key, KeyedScan scan) {
    JoinSide other = table.opposite();
    // Spark takes the filter's keys from the join's broadcast. Without a broadcast, Spark must
    // compute the other side a second time, which is correct only if that side gives the same rows
    // each time.
    boolean onlyInBroadcast = !givesTheSameRowsTwice(other.plan());
    return table.replacedBy(
        scan.filteredBy(
            SparkInternals.runtimeFilter(
                scan.key(), other.plan(), other.keys(), key, onlyInBroadcast)));
  }

  private static boolean givesTheSameRowsTwice(LogicalPlan plan) {
    return plan.deterministic()
        && PlanTraversal.nodesOf(plan).stream()
            .allMatch(
                node ->
                    node.subqueries().isEmpty()
                        && (node instanceof Project
                            || node instanceof Filter
                            || node instanceof LocalRelation
                            || node instanceof Range
                            || (node instanceof LogicalRelation files
                                && files.relation() instanceof HadoopFsRelation)));
  }
}
