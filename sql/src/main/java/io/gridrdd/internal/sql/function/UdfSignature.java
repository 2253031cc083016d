package io.gridrdd.internal.sql.function;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import java.lang.reflect.Method;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The {@code call} method and the type arguments of a class that implements one of Spark's
 * interfaces UDF0 to UDF22.
 *
 * @param classes the classes of the parameters, followed by the class of the result
 */
record UdfSignature(Method call, List<Class<?>> classes) {
  private static final Map<Class<?>, DataType> SQL_TYPES =
      Map.ofEntries(
          Map.entry(String.class, DataTypes.StringType),
          Map.entry(Boolean.class, DataTypes.BooleanType),
          Map.entry(Byte.class, DataTypes.ByteType),
          Map.entry(Short.class, DataTypes.ShortType),
          Map.entry(Integer.class, DataTypes.IntegerType),
          Map.entry(Long.class, DataTypes.LongType),
          Map.entry(Float.class, DataTypes.FloatType),
          Map.entry(Double.class, DataTypes.DoubleType),
          Map.entry(byte[].class, DataTypes.BinaryType),
          Map.entry(java.sql.Date.class, DataTypes.DateType),
          Map.entry(LocalDate.class, DataTypes.DateType),
          Map.entry(Timestamp.class, DataTypes.TimestampType),
          Map.entry(Instant.class, DataTypes.TimestampType));

  static UdfSignature of(Class<?> type) {
    TypeToken<?> token = TypeToken.of(type);
    List<Class<?>> interfaces =
        token.getTypes().interfaces().rawTypes().stream()
            .<Class<?>>map(each -> each)
            .filter(
                each -> each.getName().matches("org\\.apache\\.spark\\.sql\\.api\\.java\\.UDF\\d+"))
            .toList();
    if (interfaces.size() != 1) {
      throw new GridException(
          "Class "
              + type.getName()
              + " is no function. It must implement exactly one of Spark's interfaces UDF0 to"
              + " UDF22, or extend UserDefinedAggregateFunction.");
    }
    return new UdfSignature(
        interfaces.get(0).getMethods()[0],
        Stream.of(interfaces.get(0).getTypeParameters())
            .<Class<?>>map(parameter -> token.resolveType(parameter).getRawType())
            .toList());
  }

  /**
   * Returns the SQL type of each parameter. An element is null if the parameter's class does not
   * determine a SQL type, as with a decimal or Scala's Int.
   */
  List<@Nullable DataType> parameterTypes() {
    List<@Nullable DataType> types = new ArrayList<>();
    classes.subList(0, classes.size() - 1).forEach(type -> types.add(SQL_TYPES.get(type)));
    return types;
  }

  @Nullable DataType resultType() {
    return SQL_TYPES.get(classes.get(classes.size() - 1));
  }

  /**
   * Converts a date or timestamp argument to the class that its parameter declares. Spark passes
   * either java.sql or java.time values, depending on the session's settings.
   */
  @Nullable Object adapt(int parameter, @Nullable Object argument) {
    Class<?> wanted = classes.get(parameter);
    if (argument instanceof java.sql.Date date && wanted == LocalDate.class) {
      return date.toLocalDate();
    }
    if (argument instanceof LocalDate date && wanted == java.sql.Date.class) {
      return java.sql.Date.valueOf(date);
    }
    if (argument instanceof Timestamp time && wanted == Instant.class) {
      return time.toInstant();
    }
    return argument instanceof Instant time && wanted == Timestamp.class
        ? Timestamp.from(time)
        : argument;
  }
}
