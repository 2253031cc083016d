package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.SchemaEvolution;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeIntoTable;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/**
 * The analyzer rule that refuses a DataFrame's {@code mergeInto().withSchemaEvolution()} where
 * Spark would ignore it. The table cannot do that itself, as such a merge has no text to look at.
 */
public final class MergeCheck extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (plan instanceof MergeIntoTable merge) {
      for (LogicalPlan node : PlanTraversal.nodesOf(merge.targetTable())) {
        if (node instanceof DataSourceV2Relation relation
            && relation.table() instanceof GemFireTable table) {
          SchemaEvolution.check(merge, table.name());
        }
      }
    }
    return plan;
  }
}
