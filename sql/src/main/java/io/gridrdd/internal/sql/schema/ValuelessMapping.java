package io.gridrdd.internal.sql.schema;

import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** VOID, whose only value is null, and any type that has no stored form. */
record ValuelessMapping(DataType type) implements ColumnMapping {
  @Override
  public @Nullable Object read(Column column, Object stored) {
    return null;
  }

  @Override
  public VectorType vectorType() {
    return VectorType.NOTHING;
  }
}
