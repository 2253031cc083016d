package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.ExpressionWithUnresolvedIdentifier;
import org.apache.spark.sql.catalyst.analysis.PlanWithUnresolvedIdentifier;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.analysis.UnresolvedTableValuedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Finds what a query uses that only the present session has, and describes it for an error. */
record SessionObjects(SessionNames names) {
  /** Looks in a parsed query, as analysis leaves no trace of these. */
  Optional<String> namedBy(LogicalPlan parsed) {
    return partsOf(parsed).map(this::describe).flatMap(Optional::stream).findFirst();
  }

  /** Looks in an analyzed query, as only analysis tells a variable from a column. */
  static Optional<String> variableIn(LogicalPlan analyzed) {
    // The class is matched by name, because Spark 3.5 has no variables.
    return partsOf(analyzed)
        .filter(part -> part.getClass().getSimpleName().equals("VariableReference"))
        .map(variable -> "the session variable " + ((Expression) variable).sql())
        .findFirst();
  }

  private Optional<String> describe(Object part) {
    if (part instanceof UnresolvedRelation relation) {
      return Optional.of("the temporary view " + relation.name())
          .filter(
              unused ->
                  names.isTemporaryView(PlanTraversal.listOf(relation.multipartIdentifier())));
    }
    if (part instanceof UnresolvedFunction call) {
      return temporaryFunction(call.nameParts());
    }
    if (part instanceof UnresolvedTableValuedFunction call) {
      return temporaryFunction(call.name());
    }
    if (part instanceof PlanWithUnresolvedIdentifier clause) {
      return variableInName(clause.identifierExpr());
    }
    return part instanceof ExpressionWithUnresolvedIdentifier clause
        ? variableInName(clause.identifierExpr())
        : Optional.empty();
  }

  private Optional<String> temporaryFunction(scala.collection.Iterable<String> name) {
    return Optional.of("the temporary function " + name.head())
        .filter(
            unused ->
                name.size() == 1
                    && names
                        .spark()
                        .sessionState()
                        .catalog()
                        .isTemporaryFunction(new FunctionIdentifier(name.head())));
  }

  /** An IDENTIFIER clause cannot read a column, so any name in it is a variable's. */
  private static Optional<String> variableInName(Expression name) {
    return PlanTraversal.nodesOf(name).stream()
        .filter(UnresolvedAttribute.class::isInstance)
        .map(variable -> "the session variable " + variable.sql())
        .findFirst();
  }

  /** Returns the operators and expressions of a plan and of its subqueries. */
  private static Stream<Object> partsOf(LogicalPlan plan) {
    return PlanTraversal.nodesOf(plan).stream()
        .flatMap(
            operator ->
                Stream.concat(
                    Stream.of(operator),
                    PlanTraversal.listOf(operator.expressions()).stream()
                        .flatMap(root -> PlanTraversal.nodesOf(root).stream())
                        .flatMap(
                            part ->
                                part instanceof SubqueryExpression subquery
                                    ? partsOf(subquery.plan())
                                    : Stream.of(part))));
  }
}
