package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.schema.SparkTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Max;
import org.apache.spark.sql.connector.expressions.aggregate.Min;
import org.apache.spark.sql.connector.expressions.aggregate.Sum;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Spark's aggregation in the servers' terms, and the schema of the partial results that Spark then
 * combines. Row tables and column tables differ only in what they make of one aggregate.
 *
 * @param <M> what a server is sent for one aggregate
 */
public record AggregateTranslation<M>(
    List<Operand.Field> groupBy, List<M> measures, StructType schema) {
  /** One aggregate for the servers, with the type of the values that it takes. */
  public record Measure<M>(M request, DataType input) {}

  /** Translates one aggregate. */
  @FunctionalInterface
  public interface Measures<M> {
    /**
     * Returns null if the servers cannot compute the input.
     *
     * @param input null for {@code count(*)}
     */
    @Nullable Measure<M> of(Aggregate.Function function, @Nullable Expression input);
  }

  /** Returns null if the servers cannot compute exactly what Spark would. */
  public static <M> @Nullable AggregateTranslation<M> of(
      Aggregation aggregation, PredicateTranslator fields, Measures<M> measures) {
    StructType schema = new StructType();
    List<Operand.Field> groupBy = new ArrayList<>();
    for (Expression expression : aggregation.groupByExpressions()) {
      Operand.Field field = fields.comparable(expression);
      if (field == null) {
        return null;
      }
      groupBy.add(field);
      schema = schema.add("group_" + schema.size(), fields.typeOf(expression));
    }
    List<M> requests = new ArrayList<>();
    for (AggregateFunc call : aggregation.aggregateExpressions()) {
      Aggregate.Function function = functionOf(call);
      Measure<M> measure =
          function == null
              ? null
              : measures.of(function, call instanceof CountStar ? null : call.children()[0]);
      if (function == null
          || measure == null
          || (function == Aggregate.Function.SUM
              && !SparkTypes.scalarTypeOf(measure.input).isNumeric())) {
        return null;
      }
      requests.add(measure.request);
      schema =
          schema.add(
              function.name().toLowerCase(Locale.ROOT) + "_" + schema.size(),
              resultOf(function, measure.input));
    }
    return new AggregateTranslation<>(groupBy, requests, schema);
  }

  private static Aggregate.@Nullable Function functionOf(AggregateFunc call) {
    if (call instanceof CountStar || (call instanceof Count count && !count.isDistinct())) {
      return Aggregate.Function.COUNT;
    }
    if (call instanceof Sum sum && !sum.isDistinct()) {
      return Aggregate.Function.SUM;
    }
    return call instanceof Min
        ? Aggregate.Function.MIN
        : call instanceof Max ? Aggregate.Function.MAX : null;
  }

  private static DataType resultOf(Aggregate.Function function, DataType input) {
    if (function == Aggregate.Function.COUNT) {
      return DataTypes.LongType;
    }
    if (function != Aggregate.Function.SUM || input instanceof DecimalType) {
      return input;
    }
    return SparkTypes.scalarTypeOf(input).isIntegral() ? DataTypes.LongType : DataTypes.DoubleType;
  }
}
