package io.gridrdd.internal.sql.schema;

import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.VarcharType;

/** Says which changes of a column's type leave every stored value readable as the same value. */
public final class Widening {
  /** The digits of the largest value of each type of whole number. */
  private static final Map<DataType, Integer> DIGITS =
      Map.of(
          DataTypes.ByteType,
          3,
          DataTypes.ShortType,
          5,
          DataTypes.IntegerType,
          10,
          DataTypes.LongType,
          19);

  private static final int DIGITS_OF_DOUBLE = 15;

  private Widening() {}

  public static boolean isExact(DataType from, DataType to) {
    Integer digits = DIGITS.get(from);
    if (digits != null) {
      return to instanceof DecimalType decimal
          ? decimal.precision() - decimal.scale() >= digits
          : (to.equals(DataTypes.DoubleType) ? DIGITS_OF_DOUBLE : DIGITS.getOrDefault(to, 0))
              >= digits;
    }
    if (from instanceof DecimalType narrow && to instanceof DecimalType wide) {
      return wide.scale() >= narrow.scale()
          && wide.precision() - wide.scale() >= narrow.precision() - narrow.scale();
    }
    if (from instanceof VarcharType narrow) {
      return to instanceof VarcharType wide
          ? wide.length() >= narrow.length()
          : to.catalogString().equals("string");
    }
    return from.equals(DataTypes.FloatType) && to.equals(DataTypes.DoubleType);
  }
}
