package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import java.time.LocalTime;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * TIME, which is nanoseconds since midnight in Spark, and is stored as a LocalTime. Spark has it
 * from 4.1 on, so its class is known only by name.
 */
record TimeMapping(DataType type, VectorType vectorType, Precision precision)
    implements ColumnMapping {
  private static final String TYPE_CLASS = "org.apache.spark.sql.types.TimeType";

  static @Nullable ColumnMapping find(DataType type) {
    return type.getClass().getName().equals(TYPE_CLASS)
        ? new TimeMapping(
            type,
            VectorType.LONG,
            Precision.ofSeconds((Integer) ((scala.Product) type).productElement(0)))
        : null;
  }

  /** Returns TIME(6), or STRING if this Spark has no such type. */
  static DataType inferredType() {
    try {
      return Class.forName(TYPE_CLASS)
          .asSubclass(DataType.class)
          .getConstructor(int.class)
          .newInstance(6);
    } catch (ReflectiveOperationException isAnOlderSpark) {
      return DataTypes.StringType;
    }
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return precision.read(ScalarType.LOCAL_TIME, stored) instanceof LocalTime time
        ? (Object) time.toNanoOfDay()
        : null;
  }

  @Override
  public Object write(Object value) {
    return LocalTime.ofNanoOfDay((Long) value);
  }

  @Override
  public boolean canBeKey() {
    return true;
  }
}
