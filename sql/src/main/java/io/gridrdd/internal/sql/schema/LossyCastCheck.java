package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.PdxShape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a statement whose numbers Spark would round to fit their columns. Spark does that in
 * silence before a row reaches us, so the only place to see it is the statement's plan.
 *
 * <p>A constant is refused if it would change. An expression is refused only where the column's
 * type is narrower than what the region can hold: a whole number in JSON, or a decimal of reduced
 * scale.
 */
public final class LossyCastCheck {
  private final List<LogicalPlan> plans;

  private LossyCastCheck(LogicalPlan statement) {
    plans = PlanTraversal.nodesOf(statement);
  }

  /** Checks the statement that this thread is running, if there is one. */
  public static void checkRunningStatement(@Nullable TypeNode stored, String region) {
    String id =
        SparkSession.active().sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
    QueryExecution running = id == null ? null : SQLExecution.getQueryExecution(Long.parseLong(id));
    if (running != null) {
      new LossyCastCheck(running.analyzed())
          .check(stored == null ? new TypeNode() : stored, region);
    }
  }

  private void check(TypeNode stored, String region) {
    List<Cast> casts =
        plans.stream()
            .flatMap(plan -> PlanTraversal.listOf(plan.expressions()).stream())
            .flatMap(expression -> PlanTraversal.nodesOf(expression).stream())
            .filter(Cast.class::isInstance)
            .map(Cast.class::cast)
            .filter(LossyCastCheck::mayRound)
            .toList();
    for (Cast cast : casts) {
      int scale = scaleOf(cast.dataType());
      List<@Nullable Object> constants = constantsOf(cast.child());
      if (constants == null) {
        if (stored
            .descendants()
            .anyMatch(
                node ->
                    (scale == 0 && node.classNames().contains(PdxShape.JSON_CLASS))
                        || (cast.dataType() instanceof DecimalType
                            && scale < InferredTypes.DECIMAL_SCALE
                            && InferredTypes.hasReducedScale(node.scalars())))) {
          throw refusal(cast.child().sql(), cast, region);
        }
      } else {
        for (Object constant : constants) {
          Object number =
              constant == null
                  ? null
                  : ScalarType.DECIMAL.convert(
                      constant instanceof Decimal decimal ? decimal.toJavaBigDecimal() : constant);
          if (number instanceof BigDecimal exact && exact.stripTrailingZeros().scale() > scale) {
            throw refusal(exact.toPlainString(), cast, region);
          }
        }
      }
    }
  }

  private static boolean mayRound(Cast cast) {
    DataType from = cast.child().dataType();
    // The last digits of a binary fraction are noise, and no loss to a decimal of the usual scale.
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

  /** The value of a constant, or all of a column of VALUES; null for any other expression. */
  private @Nullable List<@Nullable Object> constantsOf(Expression expression) {
    List<@Nullable Object> values = new ArrayList<>();
    if (PlanTraversal.nodesOf(expression).stream()
        .allMatch(node -> node.foldable() && !(node instanceof Unevaluable))) {
      values.add(expression.eval(InternalRow.empty()));
      return values;
    }
    for (LogicalPlan plan : plans) {
      if (plan instanceof LocalRelation relation && expression instanceof Attribute column) {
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

  private static GridDataException refusal(String value, Cast cast, String region) {
    return new GridDataException(
        "Cannot store "
            + value
            + " in a column of "
            + region
            + " whose type is "
            + cast.dataType().sql()
            + ": Spark would drop digits. If that is meant, cast the value yourself. Otherwise"
            + " write through a schema that gives the column a wider type, such as DOUBLE.");
  }
}
