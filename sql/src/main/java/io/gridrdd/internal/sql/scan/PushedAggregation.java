package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.wire.ScanOutput;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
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
  /** The digits that Spark adds to the type of a sum of decimals, up to its maximum precision. */
  private static final int SPARE_DIGITS = 10;

  /**
   * Returns the row that an aggregate without GROUP BY must give for an empty partition. Spark sums
   * the partial counts, and a sum of no rows would be null rather than 0.
   */
  public static InternalRow totalsOfNoRows(Stream<Aggregate.Function> functions) {
    return new GenericInternalRow(
        functions.map(function -> function == Aggregate.Function.COUNT ? 0L : null).toArray());
  }

  /** Returns whether the sum behind an average of a row table's column could overflow. */
  static boolean mayOverflow(Avg average, PredicateTranslator fields) {
    if (fields.comparable(average.column()) == null) {
      return false;
    }
    DataType type = fields.typeOf(average.column());
    // A region's size is not fixed, so only a type with all the spare digits is safe.
    return type.equals(DataTypes.LongType)
        || (type instanceof DecimalType decimal
            && mayOverflow(
                decimal,
                BigInteger.TEN.pow(decimal.precision() + SPARE_DIGITS).subtract(BigInteger.ONE)));
  }

  /**
   * Returns whether the sum behind an average could overflow, so that its result would differ from
   * Spark's own. Spark pushes an average down as a count and a plain sum. That adds whole numbers
   * in a BIGINT, where the average uses a DOUBLE. For decimals it fails in ANSI mode even if the
   * query said try_avg, which a source cannot tell from avg.
   *
   * @param bound an upper bound on the absolute unscaled value of the sum
   */
  public static boolean mayOverflow(DataType input, BigInteger bound) {
    if (input instanceof DecimalType decimal) {
      int digits = Math.min(decimal.precision() + SPARE_DIGITS, DecimalType.MAX_PRECISION());
      return bound.compareTo(BigInteger.TEN.pow(digits)) >= 0
          && Boolean.parseBoolean(SparkSession.active().conf().get("spark.sql.ansi.enabled"));
    }
    return SparkTypes.scalarTypeOf(input).isIntegral() && bound.bitLength() >= Long.SIZE;
  }

  static @Nullable PushedAggregation of(Aggregation aggregation, PredicateTranslator fields) {
    AggregateTranslation<Aggregate> all =
        AggregateTranslation.of(
            aggregation, fields, (function, input) -> measureOf(function, input, fields));
    return all == null
        ? null
        : new PushedAggregation(
            new ScanOutput.PartialAggregate(all.groupBy(), all.measures()), all.schema());
  }

  private static AggregateTranslation.@Nullable Measure<Aggregate> measureOf(
      Aggregate.Function function, @Nullable Expression input, PredicateTranslator fields) {
    Operand.Field field = input == null ? null : fields.comparable(input);
    if (input != null && field == null) {
      return null;
    }
    DataType type = input == null ? DataTypes.LongType : fields.typeOf(input);
    // Spark casts a partial sum of decimals back to the column's type, so the servers are told how
    // many integer digits the sum may have.
    int digits = type instanceof DecimalType decimal ? decimal.precision() - decimal.scale() : 0;
    return new AggregateTranslation.Measure<>(new Aggregate(function, field, digits), type);
  }
}
