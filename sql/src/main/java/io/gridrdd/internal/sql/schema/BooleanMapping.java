package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

record BooleanMapping(DataType type, ScalarType scalarType, VectorType vectorType)
    implements ScalarMapping {
  BooleanMapping() {
    this(DataTypes.BooleanType, ScalarType.BOOLEAN, VectorType.BOOLEAN);
  }

  @Override
  public Object parseKey(String text) {
    return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
  }
}
