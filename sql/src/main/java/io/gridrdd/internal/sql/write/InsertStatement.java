package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.spark.SparkInternals;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.LeftAnti$;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * What the plan of the running statement says about its rows, which Spark passes on as a plain
 * append.
 *
 * @param filledIn the columns that the statement did not name, and that Spark has filled with nulls
 *     or defaults
 * @param isMerge whether it is a MERGE that only inserts
 */
record InsertStatement(Set<String> filledIn, boolean isMerge) {
  static final InsertStatement PLAIN = new InsertStatement(Set.of(), false);

  static InsertStatement running(StructType table) {
    return SparkInternals.running(SQLExecution.EXECUTION_ID_KEY())
        .map(QueryExecution::analyzed)
        .filter(V2WriteCommand.class::isInstance)
        .map(V2WriteCommand.class::cast)
        .map(write -> new InsertStatement(filledInBy(write, table), isMerge(write)))
        .orElse(PLAIN);
  }

  /** Spark adds the missing columns in a projection of its own, over the user's query. */
  private static Set<String> filledInBy(V2WriteCommand write, StructType table) {
    if (!write.isByName() || !(write.query() instanceof Project project)) {
      return Set.of();
    }
    Set<String> given = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    given.addAll(List.of(project.child().schema().fieldNames()));
    List<NamedExpression> outputs = PlanTraversal.listOf(project.projectList());
    return IntStream.range(0, Math.min(outputs.size(), table.size()))
        .filter(i -> !given.contains(outputs.get(i).name()))
        .filter(
            i ->
                outputs.get(i) instanceof Alias alias && isFiller(alias.child(), table.fields()[i]))
        .mapToObj(i -> table.fields()[i].name())
        .collect(Collectors.toSet());
  }

  /** A null that a user writes has no type until it is cast, and a default has its own SQL text. */
  private static boolean isFiller(Expression value, StructField column) {
    Option<String> fallback = column.getCurrentDefaultValue();
    return (value instanceof Literal literal && literal.value() == null)
        || (fallback.isDefined()
            && value.references().isEmpty()
            && PlanTraversal.nodesOf(value).stream()
                .anyMatch(node -> node.origin().sqlText().equals(fallback)));
  }

  /** Spark rewrites such a MERGE as an anti join with the very relation that it appends to. */
  private static boolean isMerge(V2WriteCommand write) {
    return PlanTraversal.listOf(write.query().children()).stream()
        .anyMatch(
            child ->
                child instanceof Join join
                    && join.joinType().equals(LeftAnti$.MODULE$)
                    && join.right() instanceof DataSourceV2Relation relation
                    && relation.outputSet().equals(((LogicalPlan) write.table()).outputSet()));
  }
}
