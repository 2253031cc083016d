package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import java.time.LocalDate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** DATE, which is a count of days in Spark, and is stored as a LocalDate. */
record DateMapping(DataType type, ScalarType scalarType, VectorType vectorType)
    implements ScalarMapping {
  DateMapping() {
    this(DataTypes.DateType, ScalarType.LOCAL_DATE, VectorType.INT);
  }

  @Override
  public Object toCatalyst(Object value) {
    return Math.toIntExact(((LocalDate) value).toEpochDay());
  }

  @Override
  public Object write(Object value) {
    return LocalDate.ofEpochDay((Integer) value);
  }
}
