package io.gridrdd.internal.sql.schema;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.jspecify.annotations.Nullable;

/** INTERVAL DAY TO SECOND and its parts, which are stored as a Duration. */
record DayTimeMapping(DataType type, VectorType vectorType) implements ColumnMapping {
  private static final long MICROS_PER_SECOND = 1_000_000;

  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof DayTimeIntervalType ? new DayTimeMapping(type, VectorType.LONG) : null;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return stored instanceof Duration length
        ? (Object) micros(length.getSeconds(), length.getNano())
        : null;
  }

  /** For a negative time, a second moves into the fraction, so that the least does not overflow. */
  static long micros(long seconds, int nanos) {
    int borrowed = seconds < 0 ? 1 : 0;
    return Math.addExact(
        Math.multiplyExact(seconds + borrowed, MICROS_PER_SECOND),
        nanos / 1000 - borrowed * MICROS_PER_SECOND);
  }

  @Override
  public Object write(Object value) {
    return Duration.of((Long) value, ChronoUnit.MICROS);
  }
}
