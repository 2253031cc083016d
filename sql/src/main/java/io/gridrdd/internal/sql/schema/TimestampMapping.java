package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.LegacyTimes;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** TIMESTAMP, which is stored as an Instant, and TIMESTAMP_NTZ, as a LocalDateTime. */
record TimestampMapping(DataType type, ScalarType scalarType) implements ScalarMapping {
  @Override
  public Precision precision() {
    return Precision.MICROSECONDS;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return scalarType == ScalarType.INSTANT
            && stored instanceof Timestamp time
            && LegacyTimes.isInOldCalendar(time.toInstant())
        ? (Object) DateTimeUtils.fromJavaTimestamp(time)
        : ScalarMapping.super.read(column, stored);
  }

  @Override
  public Object toCatalyst(Object value) {
    Instant at =
        value instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) value;
    return DayTimeMapping.micros(at.getEpochSecond(), at.getNano());
  }

  @Override
  public Object write(Object value) {
    Instant at = Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
    return scalarType == ScalarType.INSTANT ? at : LocalDateTime.ofInstant(at, ZoneOffset.UTC);
  }

  @Override
  public VectorType vectorType() {
    return VectorType.LONG;
  }
}
