package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import java.math.BigDecimal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/** TINYINT to BIGINT, each with the digits of its largest value. */
record WholeNumberMapping(DataType type, ScalarType scalarType, VectorType vectorType, int digits)
    implements ScalarMapping {
  private static final int DIGITS_OF_DOUBLE = 15;

  @Override
  public Object parseKey(String text) {
    return new BigDecimal(text);
  }

  @Override
  public boolean widensTo(DataType wider) {
    if (wider instanceof DecimalType decimal) {
      return decimal.precision() - decimal.scale() >= digits;
    }
    return ColumnMapping.of(wider) instanceof WholeNumberMapping whole
        ? whole.digits >= digits
        : wider.equals(DataTypes.DoubleType) && DIGITS_OF_DOUBLE >= digits;
  }
}
