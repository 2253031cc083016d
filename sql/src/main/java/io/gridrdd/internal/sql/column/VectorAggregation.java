package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.Formula;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.sql.scan.AggregateTranslation;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.scan.PushedAggregation;
import io.gridrdd.internal.sql.schema.SparkTypes;
import java.math.BigInteger;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation that the servers compute for each batch, and the schema of those partial results.
 * Spark combines them.
 */
record VectorAggregation(BatchQuery.Groups query, StructType schema) {
  private static final BoundedFormula ONE =
      new BoundedFormula(new Formula.Constant(1), DataTypes.IntegerType, BigInteger.ONE);

  /** Returns whether the table's bounds allow the sum behind an average to overflow. */
  static boolean mayOverflow(Avg average, PredicateTranslator fields, TableVersion version) {
    BoundedFormula input = BoundedFormula.of(average.column(), fields, version);
    if (input == null) {
      return false;
    }
    BigInteger largest =
        input.type() instanceof DecimalType decimal && !input.isExactLong()
            ? BigInteger.TEN.pow(decimal.precision())
            : input.magnitude();
    return PushedAggregation.mayOverflow(
        input.type(), largest.multiply(BigInteger.valueOf(version.rows())));
  }

  /**
   * Translates Spark's aggregation, or returns null if the servers cannot compute exactly what
   * Spark would.
   */
  static @Nullable VectorAggregation of(
      Aggregation aggregation, PredicateTranslator fields, TableVersion version) {
    AggregateTranslation<BatchQuery.Measure> all =
        AggregateTranslation.of(
            aggregation,
            fields,
            (function, input) ->
                measureOf(
                    function, input == null ? ONE : BoundedFormula.of(input, fields, version)));
    return all == null
        ? null
        : new VectorAggregation(new BatchQuery.Groups(all.groupBy(), all.measures()), all.schema());
  }

  private static AggregateTranslation.@Nullable Measure<BatchQuery.Measure> measureOf(
      Aggregate.Function function, @Nullable BoundedFormula input) {
    if (input == null) {
      return null;
    }
    int digits = input.type() instanceof DecimalType decimal ? decimal.precision() : 0;
    return new AggregateTranslation.Measure<>(
        new BatchQuery.Measure(
            function, input.formula(), SparkTypes.scalarTypeOf(input.type()), digits),
        input.type());
  }
}
