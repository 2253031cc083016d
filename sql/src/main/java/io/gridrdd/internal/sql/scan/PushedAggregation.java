package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.wire.ScanOutput;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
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
 * An aggregation that the servers compute for each page, and the schema of those partial results.
 * Spark combines them.
 */
public record PushedAggregation(ScanOutput.PartialAggregate groups, StructType schema)
    implements Serializable {

  /**
   * Returns whether the aggregation averages a BIGINT column. Spark would push that down as a sum,
   * which can overflow although the average cannot.
   */
  static boolean averagesLongs(Aggregation aggregation, PredicateTranslator fields) {
    return Stream.of(aggregation.aggregateExpressions())
        .anyMatch(
            function ->
                function instanceof Avg average
                    && Optional.ofNullable(fields.comparable(average.column()))
                        .filter(field -> field.type() == ScalarType.LONG)
                        .isPresent());
  }

  static @Nullable PushedAggregation of(Aggregation aggregation, PredicateTranslator fields) {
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
    List<Aggregate> aggregates = new ArrayList<>();
    for (AggregateFunc function : aggregation.aggregateExpressions()) {
      Aggregate.Function kind = functionOf(function);
      Operand.Field field =
          function.children().length == 1 ? fields.comparable(function.children()[0]) : null;
      if (kind == null || (field == null && !(function instanceof CountStar))) {
        return null;
      }
      DataType type =
          kind == Aggregate.Function.COUNT
              ? DataTypes.LongType
              : fields.typeOf(function.children()[0]);
      // Spark casts a partial sum of decimals back to the column's type, so the servers are told
      // how many integer digits the sum may have.
      aggregates.add(
          new Aggregate(
              kind,
              field,
              type instanceof DecimalType decimal ? decimal.precision() - decimal.scale() : 0));
      schema = withResultOf(kind, type, schema);
    }
    return new PushedAggregation(new ScanOutput.PartialAggregate(groupBy, aggregates), schema);
  }

  /** Returns the schema with one more column, for the partial results of an aggregate. */
  public static StructType withResultOf(
      Aggregate.Function function, DataType input, StructType schema) {
    return schema.add(
        function.name().toLowerCase(Locale.ROOT) + "_" + schema.size(),
        function == Aggregate.Function.COUNT
            ? DataTypes.LongType
            : function == Aggregate.Function.SUM ? sumOf(input) : input);
  }

  /** Returns the servers' equivalent of a Spark aggregate function, or null if there is none. */
  public static Aggregate.@Nullable Function functionOf(AggregateFunc function) {
    if (function instanceof CountStar || (function instanceof Count count && !count.isDistinct())) {
      return Aggregate.Function.COUNT;
    }
    if (function instanceof Sum sum && !sum.isDistinct()) {
      return Aggregate.Function.SUM;
    }
    return function instanceof Min
        ? Aggregate.Function.MIN
        : function instanceof Max ? Aggregate.Function.MAX : null;
  }

  private static DataType sumOf(DataType type) {
    if (type instanceof DecimalType) {
      return type;
    }
    return SparkTypes.scalarTypeOf(type).isIntegral() ? DataTypes.LongType : DataTypes.DoubleType;
  }
}
