package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import org.jspecify.annotations.Nullable;

/** A type that servers convert and compare, so that a read must convert as they do. */
interface ScalarMapping extends ColumnMapping {
  @Override
  ScalarType scalarType();

  @Override
  default @Nullable Object read(Column column, Object stored) {
    Object value = precision().read(scalarType(), stored);
    return value == null ? null : toCatalyst(value);
  }

  /** Reverses {@link #write}. */
  default Object toCatalyst(Object value) {
    return value;
  }
}
