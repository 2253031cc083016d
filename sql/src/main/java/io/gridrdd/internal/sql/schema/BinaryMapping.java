package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import java.util.HexFormat;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

record BinaryMapping(DataType type, ScalarType scalarType, VectorType vectorType)
    implements ScalarMapping {
  BinaryMapping() {
    this(DataTypes.BinaryType, ScalarType.BYTES, VectorType.BINARY);
  }

  @Override
  public Object parseKey(String text) {
    return HexFormat.of().parseHex(text);
  }
}
