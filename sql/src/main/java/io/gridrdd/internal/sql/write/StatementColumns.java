package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.wire.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.objects.AssertNotNull;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeRows;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.WriteDelta;

/**
 * The columns of its target that an UPDATE, a MERGE or a DELETE depends on, from its plan. Spark
 * passes every column through such a statement, but another writer's change matters only in these.
 *
 * @param used the stored fields from which the statement decides or computes anything
 * @param setsUsedColumn whether an UPDATE sets a column that it uses, so that running it twice
 *     could give another result
 */
record StatementColumns(Projection used, boolean setsUsedColumn) {
  static StatementColumns of(LogicalPlan analyzed, TableColumns columns) {
    if (!(analyzed instanceof WriteDelta write)) {
      return new StatementColumns(Projection.WHOLE, true);
    }
    List<Expression> uses = new ArrayList<>();
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (LogicalPlan node : PlanTraversal.nodesOf(write.query())) {
      if (node instanceof Project project) {
        for (NamedExpression output : PlanTraversal.listOf(project.projectList())) {
          if (!passesOn((Expression) output, output.name())) {
            uses.add((Expression) output);
            set.add(output.name());
          }
        }
      } else if (node instanceof MergeRows merge) {
        addUsesOf(merge, uses);
      } else if (node.children().nonEmpty()) {
        uses.addAll(PlanTraversal.listOf(node.expressions()));
      }
    }
    Projection used = Projection.NOTHING;
    boolean setsUsedColumn = false;
    for (Attribute attribute : PlanTraversal.listOf(((LogicalPlan) write.table()).output())) {
      Column column = columns.named(attribute.name());
      if (column != null
          && !TableColumns.isKey(column)
          && uses.stream().anyMatch(use -> use.references().contains(attribute))) {
        used = used.with(columns.hasWholeValue() ? List.of() : List.of(column.field().name()));
        setsUsedColumn |= set.contains(attribute.name());
      }
    }
    return new StatementColumns(used, setsUsedColumn);
  }

  private static void addUsesOf(MergeRows merge, List<Expression> uses) {
    String[] names = merge.schema().fieldNames();
    for (Expression expression : PlanTraversal.listOf(merge.expressions())) {
      if (expression instanceof MergeRows.Instruction instruction) {
        uses.add(instruction.condition());
        for (var row : PlanTraversal.listOf(instruction.outputs())) {
          List<Expression> values = PlanTraversal.listOf(row);
          IntStream.range(0, values.size())
              .filter(i -> !passesOn(values.get(i), names[i]))
              .forEach(i -> uses.add(values.get(i)));
        }
      }
    }
  }

  /** Whether an expression only hands on the column that has the given name. */
  private static boolean passesOn(Expression expression, String name) {
    if (expression instanceof Alias || expression instanceof AssertNotNull) {
      return passesOn(expression.children().head(), name);
    }
    return expression instanceof Attribute attribute && attribute.name().equalsIgnoreCase(name);
  }
}
