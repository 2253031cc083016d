package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import java.math.BigDecimal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** DECIMAL, which is stored as a BigDecimal of the column's scale. */
record DecimalMapping(DecimalType type, ScalarType scalarType, Precision precision)
    implements ScalarMapping {
  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof DecimalType decimal
        ? new DecimalMapping(
            decimal, ScalarType.DECIMAL, new Precision(decimal.precision(), decimal.scale(), true))
        : null;
  }

  @Override
  public Object toCatalyst(Object value) {
    return Decimal.apply(
        ((BigDecimal) value).setScale(type.scale()), type.precision(), type.scale());
  }

  @Override
  public Object write(Object value) {
    return ((Decimal) value).toJavaBigDecimal().setScale(type.scale());
  }

  @Override
  public Object parseKey(String text) {
    return new BigDecimal(text);
  }

  @Override
  public boolean widensTo(DataType wider) {
    return wider instanceof DecimalType wide
        && wide.scale() >= type.scale()
        && wide.precision() - wide.scale() >= type.precision() - type.scale();
  }

  @Override
  public VectorType vectorType() {
    return type.precision() <= ScalarBits.MAX_LONG_DIGITS
        ? VectorType.DECIMAL
        : VectorType.WIDE_DECIMAL;
  }
}
