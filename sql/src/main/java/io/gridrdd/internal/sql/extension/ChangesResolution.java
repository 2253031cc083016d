package io.gridrdd.internal.sql.extension;

import com.google.common.collect.Streams;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.source.ChangesTable;
import io.gridrdd.internal.sql.source.GemFireTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.streaming.StreamingRelationV2;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;

/**
 * The analyzer rule that makes a streaming read of a table read the table's changes. The catalog
 * cannot make that substitution itself, because Spark does not tell the catalog whether a table is
 * being loaded for a stream.
 */
public final class ChangesResolution extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(
        PlanTraversal.forEvery(StreamingRelationV2.class, ChangesResolution::resolve));
  }

  private static LogicalPlan resolve(StreamingRelationV2 relation) {
    if (!(relation.table() instanceof GemFireTable table)) {
      return relation;
    }
    ChangesTable changes = table.changes(relation.extraOptions().asCaseSensitiveMap());
    // The node is copied through its argument list, because its constructor differs between Spark
    // versions. Only the table and the output attributes are replaced.
    Object[] arguments =
        Streams.stream(ScalaBridge.toJava(relation.productIterator()))
            .map(
                argument ->
                    table.equals(argument)
                        ? changes
                        : relation.output().equals(argument)
                            ? DataTypeUtils.toAttributes(changes.schema())
                            : argument)
            .toArray();
    return relation.makeCopy(arguments);
  }
}
