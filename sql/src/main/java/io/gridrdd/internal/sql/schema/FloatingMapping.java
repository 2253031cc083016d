package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** FLOAT and DOUBLE. Only a DOUBLE takes a number that it must round. */
record FloatingMapping(DataType type, ScalarType scalarType, VectorType vectorType)
    implements ScalarMapping {
  @Override
  public Precision precision() {
    return scalarType == ScalarType.DOUBLE ? Precision.NEAREST_DOUBLE : Precision.UNLIMITED;
  }

  @Override
  public Object parseKey(String text) {
    return scalarType == ScalarType.DOUBLE ? (Object) Double.valueOf(text) : Float.valueOf(text);
  }

  @Override
  public boolean widensTo(DataType wider) {
    return scalarType == ScalarType.FLOAT && wider.equals(DataTypes.DoubleType);
  }
}
