package io.gridrdd.internal.sql.scan;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;

/** A vector of values that have no parts. Arrays, maps and structs reach Spark as rows. */
public abstract class ScalarVector extends ColumnVector {
  protected ScalarVector(DataType type) {
    super(type);
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw notFlat();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw notFlat();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw notFlat();
  }

  private static UnsupportedOperationException notFlat() {
    return new UnsupportedOperationException("A flat column has no parts");
  }

  @Override
  public void close() {}
}
