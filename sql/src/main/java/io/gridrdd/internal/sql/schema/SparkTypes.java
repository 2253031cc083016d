package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.VarcharType;

/** Questions about Spark's data types. */
public final class SparkTypes {
  private SparkTypes() {}

  /** Returns the scalar type that compares values as Spark does, or ANY if there is none. */
  public static ScalarType scalarTypeOf(DataType type) {
    return ColumnMapping.of(type).scalarType();
  }

  /** Whether a type is STRING, CHAR or VARCHAR, in any collation. */
  public static boolean isText(DataType type) {
    return type instanceof StringType || type instanceof CharType || type instanceof VarcharType;
  }

  /**
   * Whether a type has a non-default collation. This reads its SQL, as Spark 3.5 has no such API.
   */
  public static boolean isCollated(DataType type) {
    return isText(type) && type.sql().matches("(?i).* COLLATE (?!UTF8_BINARY$).*");
  }

  /** Returns the SQL type behind a user-defined type, and any other type unchanged. */
  public static DataType sqlTypeOf(DataType type) {
    return type instanceof UserDefinedType<?> userDefined ? userDefined.sqlType() : type;
  }

  /**
   * Refuses a type that cannot be stored, or a struct with two fields of one name, at any depth.
   */
  public static void checkStorable(DataType declared, String column) {
    DataType type = sqlTypeOf(declared);
    if (type instanceof StructType struct) {
      Stream.of(struct.fields())
          .forEach(
              field ->
                  checkStorable(
                      field.dataType(),
                      column.isEmpty() ? field.name() : column + "." + field.name()));
      if (Set.copyOf(List.of(struct.fieldNames())).size() < struct.size()) {
        throw SchemaErrors.sameName(struct);
      }
    } else if (type instanceof ArrayType array) {
      checkStorable(array.elementType(), column);
    } else if (type instanceof MapType map) {
      Stream.of(map.keyType(), map.valueType()).forEach(part -> checkStorable(part, column));
    } else if (ColumnMapping.of(type) instanceof ValuelessMapping && !(type instanceof NullType)) {
      throw SchemaErrors.noStoredForm(column, type);
    }
  }
}
