package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.joins.ShuffledJoin;

/**
 * Finds the scans whose grouping by bucket spares a shuffle. Spark gives every scan that reports a
 * grouping a task for each group, whether or not the query gains by it.
 */
final class GroupingUse {
  private static final String SHUFFLES_ONE_SIDE = "spark.sql.sources.v2.bucketing.shuffle.enabled";

  /** Spark 3.5 forgets a grouping when its column is renamed. */
  private static final boolean SURVIVES_ALIASES =
      !org.apache.spark.package$.MODULE$.SPARK_VERSION().startsWith("3.");

  private GroupingUse() {}

  /** Groups the scans beneath a join that Spark has planned to shuffle by their columns. */
  static void byJoin(LogicalPlan join, SparkPlan planned) {
    if (!(planned instanceof ShuffledJoin shuffled)) {
      return;
    }
    List<BucketedScan> left =
        scansBy(PlanTraversal.listOf(shuffled.leftKeys()), join.children().head());
    List<BucketedScan> right =
        scansBy(PlanTraversal.listOf(shuffled.rightKeys()), join.children().last());
    if ((!left.isEmpty() && !right.isEmpty())
        || Boolean.parseBoolean(planned.conf().getConfString(SHUFFLES_ONE_SIDE, "false"))) {
      Stream.concat(left.stream(), right.stream()).forEach(BucketedScan::use);
    }
  }

  /** Groups the scans beneath an aggregate or a window that needs its rows together by them. */
  static void byKeys(List<Expression> keys, LogicalPlan input) {
    scansBy(keys, input).forEach(BucketedScan::use);
  }

  /** Returns the scans beneath a plan that are partitioned by any of the keys. */
  private static List<BucketedScan> scansBy(List<Expression> keys, LogicalPlan plan) {
    Set<ExprId> columns = new HashSet<>();
    keys.stream()
        .filter(Attribute.class::isInstance)
        .forEach(key -> columns.add(((Attribute) key).exprId()));
    List<BucketedScan> scans = new ArrayList<>();
    for (LogicalPlan node : PlanTraversal.nodesOf(plan)) {
      for (Expression each : PlanTraversal.listOf(node.expressions())) {
        if (SURVIVES_ALIASES
            && each instanceof Alias alias
            && columns.contains(alias.exprId())
            && alias.child() instanceof Attribute source) {
          columns.add(source.exprId());
        }
      }
      if (node instanceof DataSourceV2ScanRelation relation
          && relation.scan() instanceof BucketedScan.Source source) {
        List<String> names =
            PlanTraversal.listOf(relation.output()).stream()
                .filter(column -> columns.contains(column.exprId()))
                .map(Attribute::name)
                .toList();
        source
            .byBucket()
            .filter(scan -> !Collections.disjoint(names, scan.partitionBy().columns()))
            .ifPresent(scans::add);
      }
    }
    return scans;
  }
}
