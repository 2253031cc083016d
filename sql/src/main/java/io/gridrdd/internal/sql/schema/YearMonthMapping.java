package io.gridrdd.internal.sql.schema;

import java.time.Period;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.jspecify.annotations.Nullable;

/** INTERVAL YEAR TO MONTH and its parts, which are stored as a Period. */
record YearMonthMapping(DataType type, VectorType vectorType) implements ColumnMapping {
  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof YearMonthIntervalType
        ? new YearMonthMapping(type, VectorType.INT)
        : null;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return stored instanceof Period period && period.equals(period.withDays(0))
        ? (Object) Math.toIntExact(period.toTotalMonths())
        : null;
  }

  @Override
  public Object write(Object value) {
    return Period.ofMonths((Integer) value).normalized();
  }
}
