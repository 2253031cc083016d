package io.gridrdd.internal.sql.schema;

import com.google.common.collect.Maps;
import io.gridrdd.internal.condition.ScalarType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The list of all mappings. */
final class ColumnMappings {
  private static final Map<DataType, ColumnMapping> WITHOUT_PARAMETERS =
      Maps.uniqueIndex(
          List.of(
              new BooleanMapping(),
              new WholeNumberMapping(DataTypes.ByteType, ScalarType.BYTE, VectorType.BYTE, 3),
              new WholeNumberMapping(DataTypes.ShortType, ScalarType.SHORT, VectorType.SHORT, 5),
              new WholeNumberMapping(DataTypes.IntegerType, ScalarType.INT, VectorType.INT, 10),
              new WholeNumberMapping(DataTypes.LongType, ScalarType.LONG, VectorType.LONG, 19),
              new FloatingMapping(DataTypes.FloatType, ScalarType.FLOAT, VectorType.FLOAT),
              new FloatingMapping(DataTypes.DoubleType, ScalarType.DOUBLE, VectorType.DOUBLE),
              new TextMapping(DataTypes.StringType, ScalarType.TEXT),
              new BinaryMapping(),
              new DateMapping(),
              new TimestampMapping(DataTypes.TimestampType, ScalarType.INSTANT),
              new TimestampMapping(DataTypes.TimestampNTZType, ScalarType.LOCAL_DATE_TIME)),
          ColumnMapping::type);

  /** Each gives null for a type that is not its own. */
  private static final List<Function<DataType, @Nullable ColumnMapping>> FINDERS =
      List.of(
          WITHOUT_PARAMETERS::get,
          DecimalMapping::find,
          TextMapping::find,
          StructMapping::find,
          ArrayMapping::find,
          MapMapping::find,
          DayTimeMapping::find,
          YearMonthMapping::find,
          TimeMapping::find,
          VariantMapping::find);

  private ColumnMappings() {}

  static ColumnMapping of(DataType type) {
    for (Function<DataType, @Nullable ColumnMapping> finder : FINDERS) {
      ColumnMapping found = finder.apply(type);
      if (found != null) {
        return found;
      }
    }
    return new ValuelessMapping(type);
  }

  /** Returns the Spark type whose values compare as a scalar type, or STRING if there is none. */
  static DataType typeOf(ScalarType scalarType) {
    return WITHOUT_PARAMETERS.values().stream()
        .filter(mapping -> mapping.scalarType() == scalarType)
        .map(ColumnMapping::type)
        .findAny()
        .orElse(DataTypes.StringType);
  }
}
