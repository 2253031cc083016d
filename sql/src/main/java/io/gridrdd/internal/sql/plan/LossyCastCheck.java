package io.gridrdd.internal.sql.plan;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.sql.schema.SparkTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Rint;
import org.apache.spark.sql.catalyst.expressions.RoundBase;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;
import org.apache.spark.sql.catalyst.plans.logical.WriteDelta;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a statement whose numbers Spark would round or truncate to fit their columns. Spark adds
 * those casts silently, before a row reaches GridRDD, so they show only in the statement's plan. A
 * cast that the user wrote is always allowed.
 */
public final class LossyCastCheck {
  private final List<LogicalPlan> plans;
  private final String region;

  private LossyCastCheck(LogicalPlan statement, String region) {
    plans = PlanTraversal.nodesOf(statement);
    this.region = region;
  }

  /**
   * Checks the running statement, if there is one, against a table whose schema was inferred.
   *
   * <p>A constant is refused if the cast would change it. Any other fractional expression is
   * refused if it goes into a whole-number column, or into a decimal column whose scale was reduced
   * by schema inference.
   */
  public static void checkRunningStatement(@Nullable TypeNode stored, String region) {
    LogicalPlan statement = runningStatement();
    if (statement != null) {
      boolean hasReducedScale =
          stored != null
              && stored
                  .descendants()
                  .anyMatch(node -> InferredTypes.hasReducedScale(node.scalars()));
      LossyCastCheck check = new LossyCastCheck(statement, region);
      for (Cast cast : check.roundingCasts()) {
        int scale = scaleOf(cast.dataType());
        check.check(
            cast,
            isToWholeNumber(cast) || (hasReducedScale && scale < InferredTypes.DECIMAL_SCALE));
      }
    }
  }

  /**
   * Checks the running statement against a table that CREATE TABLE defined. Its user chose the
   * types, so decimals round and inserts are cast as in any SQL table. Only an UPDATE or a MERGE
   * that would truncate a fraction to a whole number is refused.
   */
  public static void checkRunningUpdate(String region) {
    LogicalPlan statement = runningStatement();
    if (statement instanceof WriteDelta) {
      LossyCastCheck check = new LossyCastCheck(statement, region);
      check.roundingCasts().stream()
          .filter(LossyCastCheck::isToWholeNumber)
          .forEach(cast -> check.check(cast, true));
    }
  }

  private static @Nullable LogicalPlan runningStatement() {
    String id =
        SparkSession.active().sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
    QueryExecution running = id == null ? null : SQLExecution.getQueryExecution(Long.parseLong(id));
    return running == null ? null : running.analyzed();
  }

  private Stream<Expression> expressions() {
    return plans.stream()
        .flatMap(plan -> PlanTraversal.listOf(plan.expressions()).stream())
        .flatMap(expression -> PlanTraversal.nodesOf(expression).stream());
  }

  private List<Cast> roundingCasts() {
    return expressions()
        .filter(Cast.class::isInstance)
        .map(Cast.class::cast)
        .filter(LossyCastCheck::mayRound)
        .toList();
  }

  private void check(Cast cast, boolean refusesExpressions) {
    int scale = scaleOf(cast.dataType());
    Expression source = sourceOf(cast.child());
    List<@Nullable Object> constants = constantsOf(source);
    if (constants == null) {
      if (refusesExpressions && !isRoundedTo(source, scale)) {
        throw refusal(cast.child().sql(), cast);
      }
      return;
    }
    for (Object constant : constants) {
      Object number =
          constant == null
              ? null
              : ScalarType.DECIMAL.convert(
                  constant instanceof Decimal decimal ? decimal.toJavaBigDecimal() : constant);
      if (number instanceof BigDecimal exact && exact.stripTrailingZeros().scale() > scale) {
        throw refusal(exact.toPlainString(), cast);
      }
    }
  }

  private static boolean isToWholeNumber(Cast cast) {
    return SparkTypes.scalarTypeOf(cast.dataType()).isIntegral();
  }

  /**
   * Returns whether the user has already rounded the expression to at most this scale. The type
   * cannot show that, because a rounded double is still a double.
   */
  private static boolean isRoundedTo(Expression expression, int scale) {
    return expression instanceof Rint
        || (expression instanceof RoundBase round
            && round.right().eval(InternalRow.empty()) instanceof Integer places
            && places <= scale);
  }

  /** Follows a column back through its aliases to the expression that computes it. */
  private Expression sourceOf(Expression expression) {
    if (!(expression instanceof Attribute column) || hasOtherSources(column)) {
      return expression;
    }
    return expressions()
        .filter(each -> each instanceof Alias alias && alias.exprId().equals(column.exprId()))
        .map(alias -> ((Alias) alias).child())
        .filter(
            child -> !(child instanceof Attribute same && same.exprId().equals(column.exprId())))
        .findFirst()
        .map(this::sourceOf)
        .orElse(expression);
  }

  /**
   * Returns whether a column is the output of an operator such as a union. Such a column has the
   * expression id of the first branch's column, but the values of all branches.
   */
  private boolean hasOtherSources(Attribute column) {
    return plans.stream()
        .anyMatch(
            plan ->
                plan.children().size() > 1
                    && !(plan instanceof Join || plan instanceof WithCTE)
                    && plan.outputSet().contains(column));
  }

  private static boolean mayRound(Cast cast) {
    DataType from = cast.child().dataType();
    // A double counts as having 18 decimal places. Any further digits come from its binary form.
    int scale = from instanceof DecimalType ? scaleOf(from) : InferredTypes.DECIMAL_SCALE;
    return cast.getTagValue(Cast.BY_TABLE_INSERTION()).isDefined()
        && from instanceof NumericType
        && !SparkTypes.scalarTypeOf(from).isIntegral()
        && (cast.dataType() instanceof DecimalType
            || SparkTypes.scalarTypeOf(cast.dataType()).isIntegral())
        && scale > scaleOf(cast.dataType());
  }

  private static int scaleOf(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }

  /** Returns the values of a constant or of a VALUES column, or null for any other expression. */
  private @Nullable List<@Nullable Object> constantsOf(Expression expression) {
    List<@Nullable Object> values = new ArrayList<>();
    if (PlanTraversal.nodesOf(expression).stream()
        .allMatch(node -> node.foldable() && !(node instanceof Unevaluable))) {
      values.add(expression.eval(InternalRow.empty()));
      return values;
    }
    for (LogicalPlan plan : plans) {
      if (plan instanceof LocalRelation relation
          && expression instanceof Attribute column
          && !hasOtherSources(column)) {
        int index =
            PlanTraversal.listOf(relation.output()).stream()
                .map(Attribute::exprId)
                .toList()
                .indexOf(column.exprId());
        if (index >= 0) {
          PlanTraversal.listOf(relation.data())
              .forEach(
                  row ->
                      values.add(row.isNullAt(index) ? null : row.get(index, column.dataType())));
          return values;
        }
      }
    }
    return null;
  }

  private GridDataException refusal(String value, Cast cast) {
    return new GridDataException(
        String.format(
            "Cannot store %s in a column of %s whose type is %s: Spark would drop digits. If that"
                + " is meant, round or cast the value yourself. Otherwise write through a schema"
                + " that gives the column a wider type, such as DOUBLE.",
            value, region, cast.dataType().sql()));
  }
}
