package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.SchemaEvolution;
import io.gridrdd.internal.sql.spark.SparkInternals;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeIntoTable;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/**
 * The analyzer rule that shows a DataFrame's {@code mergeInto()} to its target. A table learns of
 * an SQL statement from its text, which such a merge lacks. The rule runs before Spark resolves the
 * target, because an empty region takes its columns from the statement.
 */
public final class FrameMerges extends Rule<LogicalPlan> {
  private final SparkSession spark;

  public FrameMerges(SparkSession spark) {
    this.spark = spark;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (!(plan instanceof MergeIntoTable merge
        && merge.origin().sqlText().isEmpty()
        && merge.targetTable() instanceof UnresolvedRelation target)) {
      return plan;
    }
    LogicalPlan resolved =
        SparkInternals.whileAnalyzing(merge, () -> spark.sessionState().analyzer().execute(target));
    for (LogicalPlan node : PlanTraversal.nodesOf(resolved)) {
      if (node instanceof DataSourceV2Relation relation
          && relation.table() instanceof GemFireTable table) {
        SchemaEvolution.check(merge, table.name());
        return PlanTraversal.withFirstArgument(plan, resolved);
      }
    }
    return plan;
  }
}
