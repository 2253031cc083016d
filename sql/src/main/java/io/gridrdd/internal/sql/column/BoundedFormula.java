package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.column.Formula;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.VectorType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.Cast;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/**
 * The input expression of a pushed-down aggregate, in the form that servers compute: a column, or
 * sums, differences and products of columns and constants. Arithmetic on whole numbers and decimals
 * is accepted only if the table's minimum and maximum values prove that it can neither overflow nor
 * round, so that servers get the same result as Spark.
 *
 * @param type the type that Spark gives the expression
 * @param magnitude an upper bound on the absolute unscaled value of the expression; meaningful only
 *     for whole numbers and for decimals that fit a long
 */
record BoundedFormula(Formula formula, DataType type, BigInteger magnitude) {
  private static final Map<String, Formula.ArithmeticOperator> SIGNS =
      Map.of(
          "+",
          Formula.ArithmeticOperator.PLUS,
          "-",
          Formula.ArithmeticOperator.MINUS,
          "*",
          Formula.ArithmeticOperator.TIMES);

  /**
   * The smallest scale to which Spark reduces a decimal result that exceeds the maximum precision.
   */
  private static final int MIN_ADJUSTED_SCALE = 6;

  private static final int MAX_DEPTH = 16;

  /** Returns the formula for an expression, or null if Spark must compute it. */
  static @Nullable BoundedFormula of(
      Expression expression, PredicateTranslator fields, TableVersion version) {
    return of(expression, fields, version, 0);
  }

  private static @Nullable BoundedFormula of(
      Expression expression, PredicateTranslator fields, TableVersion version, int depth) {
    Operand.Field field = fields.comparable(expression);
    if (field != null) {
      return new BoundedFormula(
          new Formula.OfField(field),
          fields.typeOf(expression),
          // The stored magnitude is capped at Long.MAX_VALUE. Adding one also covers
          // Long.MIN_VALUE, whose absolute value does not fit a long.
          BigInteger.valueOf(version.magnitudeOf(ScalarBits.nameOf(field))).add(BigInteger.ONE));
    }
    if (expression instanceof Literal<?> literal) {
      return constant(literal.value(), literal.dataType());
    }
    List<BoundedFormula> parts = new ArrayList<>();
    for (Expression child : expression.children()) {
      BoundedFormula part = depth < MAX_DEPTH ? of(child, fields, version, depth + 1) : null;
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    if (expression instanceof Cast cast) {
      return parts.get(0).castTo(cast.dataType());
    }
    Formula.ArithmeticOperator operator =
        expression instanceof GeneralScalarExpression call ? SIGNS.get(call.name()) : null;
    return operator == null || parts.size() != 2
        ? null
        : parts.get(0).apply(operator, parts.get(1));
  }

  private static @Nullable BoundedFormula constant(@Nullable Object value, DataType type) {
    if (value == null
        || !SparkTypes.scalarTypeOf(type).isNumeric()
        || VectorType.of(type).isBytes()) {
      return null;
    }
    long held = VectorType.of(type).longAt(new GenericInternalRow(new Object[] {value}), 0, type);
    return new BoundedFormula(new Formula.Constant(held), type, BigInteger.valueOf(held).abs());
  }

  /** Whether the values are whole numbers or decimals that a server holds as longs. */
  boolean isExactLong() {
    return !(formula instanceof Formula.OfField of && ScalarBits.isBytes(of.field()))
        && (type instanceof DecimalType || SparkTypes.scalarTypeOf(type).isIntegral());
  }

  private int scale() {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }

  private @Nullable BoundedFormula castTo(DataType target) {
    int targetScale = target instanceof DecimalType decimal ? decimal.scale() : 0;
    return isExactLong() && targetScale >= scale() ? withScale(targetScale).ifItFits(target) : null;
  }

  private BoundedFormula withScale(int scale) {
    BigInteger factor = BigInteger.TEN.pow(scale - scale());
    return scale == scale()
        ? this
        : new BoundedFormula(
            new Formula.Arithmetic(
                Formula.ArithmeticOperator.TIMES,
                formula,
                new Formula.Constant(factor.longValue())),
            type,
            magnitude.multiply(factor));
  }

  /**
   * Returns this formula with the target type, or null unless every possible value fits both the
   * target type and a long.
   */
  private @Nullable BoundedFormula ifItFits(DataType target) {
    boolean fits =
        target instanceof DecimalType decimal
            ? magnitude.bitLength() < Long.SIZE
                && magnitude.compareTo(BigInteger.TEN.pow(decimal.precision())) < 0
            : SparkTypes.scalarTypeOf(target).isIntegral()
                && magnitude.bitLength() < Byte.SIZE * target.defaultSize();
    return fits ? new BoundedFormula(formula, target, magnitude) : null;
  }

  private @Nullable BoundedFormula apply(
      Formula.ArithmeticOperator operator, BoundedFormula right) {
    if (type.equals(DataTypes.DoubleType) && right.type.equals(type)) {
      return new BoundedFormula(
          new Formula.Arithmetic(operator, formula, right.formula), type, magnitude);
    }
    DataType result =
        type instanceof DecimalType a && right.type instanceof DecimalType b
            ? exactResultType(operator, a, b)
            : type.equals(right.type) ? type : null;
    if (result == null || !isExactLong() || !right.isExactLong()) {
      return null;
    }
    boolean isProduct = operator == Formula.ArithmeticOperator.TIMES;
    int scale = Math.max(scale(), right.scale());
    BoundedFormula a = isProduct ? this : withScale(scale);
    BoundedFormula b = isProduct ? right : right.withScale(scale);
    return new BoundedFormula(
            new Formula.Arithmetic(operator, a.formula, b.formula),
            result,
            isProduct ? a.magnitude.multiply(b.magnitude) : a.magnitude.add(b.magnitude))
        .ifItFits(result);
  }

  /**
   * Returns the decimal type that Spark gives the result of an operation, or null if Spark may
   * reduce the scale and so round the result.
   */
  private static @Nullable DataType exactResultType(
      Formula.ArithmeticOperator operator, DecimalType a, DecimalType b) {
    boolean isProduct = operator == Formula.ArithmeticOperator.TIMES;
    int scale = isProduct ? a.scale() + b.scale() : Math.max(a.scale(), b.scale());
    int precision =
        isProduct
            ? a.precision() + b.precision() + 1
            : Math.max(a.precision() - a.scale(), b.precision() - b.scale()) + scale + 1;
    int max = DecimalType.MAX_PRECISION();
    return a.scale() >= 0 && b.scale() >= 0 && (precision <= max || scale <= MIN_ADJUSTED_SCALE)
        ? DataTypes.createDecimalType(Math.min(precision, max), scale)
        : null;
  }
}
