package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.scan.GemFireScan;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.DynamicPruning;
import org.apache.spark.sql.catalyst.expressions.DynamicPruningSubquery;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;

/**
 * The scan of a row table that can still take a runtime filter on its key.
 *
 * @param above the projections and filters between the scan and the join, starting with the one
 *     nearest to the scan
 */
record KeyedScan(DataSourceV2ScanRelation relation, Attribute key, List<LogicalPlan> above) {
  /**
   * Traces an output column of a plan down to a row table's scan. Returns the scan if the column is
   * that table's key, and only deterministic projections and filters lie in between.
   */
  static Optional<KeyedScan> beneath(LogicalPlan plan, Expression column) {
    if (!(column instanceof Attribute attribute)) {
      return Optional.empty();
    }
    if (plan instanceof DataSourceV2ScanRelation relation
        && relation.scan() instanceof GemFireScan scan) {
      return Stream.of(scan.filterAttributes())
          .flatMap(
              key ->
                  PlanTraversal.listOf(relation.output()).stream()
                      .filter(
                          output ->
                              output.name().equals(key.fieldNames()[0])
                                  && output.semanticEquals(attribute)))
          .findAny()
          .map(key -> new KeyedScan(relation, key, List.of()));
    }
    if (plan instanceof Filter filter
        && filter.condition().deterministic()
        && !isFilteredAlready(filter)) {
      return beneath(filter.child(), column).map(scan -> scan.under(plan));
    }
    if (plan instanceof Project project
        && project.projectList().forall(each -> ((Expression) each).deterministic())) {
      Expression source =
          PlanTraversal.listOf(project.projectList()).stream()
              .filter(each -> each instanceof Alias && each.exprId().equals(attribute.exprId()))
              .map(each -> ((Alias) each).child())
              .findAny()
              .orElse(column);
      return beneath(project.child(), source).map(scan -> scan.under(plan));
    }
    return Optional.empty();
  }

  /**
   * Returns whether a filter is a runtime filter that can reach the scan. Spark may add one on a
   * cast of the key, which does not count because it is never pushed down.
   */
  private static boolean isFilteredAlready(Filter filter) {
    return PlanTraversal.nodesOf(filter.condition()).stream()
        .anyMatch(
            node ->
                node instanceof DynamicPruningSubquery pruning
                    ? !(pruning.pruningKey() instanceof Cast)
                    : node instanceof DynamicPruning);
  }

  private KeyedScan under(LogicalPlan parent) {
    return new KeyedScan(relation, key, Stream.concat(above.stream(), Stream.of(parent)).toList());
  }

  /**
   * Rebuilds the plan that {@link #beneath} searched, with a new filter directly above the scan.
   */
  LogicalPlan filteredBy(Expression condition) {
    LogicalPlan plan = new Filter(condition, relation);
    for (LogicalPlan parent : above) {
      plan = parent.withNewChildren(ScalaBridge.toScala(List.of(plan)));
    }
    return plan;
  }
}
