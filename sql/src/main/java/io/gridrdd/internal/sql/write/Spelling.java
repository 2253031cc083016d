package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Spells the names of the rows to write, at any depth, as their target does. A write thus matches
 * names in any letter case, as a read does, and stores no field under a second spelling.
 */
final class Spelling {
  private Spelling() {}

  static StructType asDefined(StructType rows, StructType table) {
    return (StructType) respelt(rows, table, Spelling::fieldsOf, Spelling::itemsOf);
  }

  static StructType asStored(StructType rows, TypeNode values, boolean hasWholeValue) {
    TypeNode row = values;
    if (hasWholeValue) {
      row = new TypeNode();
      row.addField(0, TableColumns.VALUE).merge(values);
    }
    return (StructType) respelt(rows, row, TypeNode::fields, RegionForm::elementOf);
  }

  private static Map<String, DataType> fieldsOf(DataType type) {
    return type instanceof StructType struct
        ? Stream.of(struct.fields())
            .collect(Collectors.toMap(StructField::name, StructField::dataType))
        : Map.of();
  }

  private static @Nullable DataType itemsOf(DataType type) {
    return type instanceof ArrayType array
        ? array.elementType()
        : type instanceof MapType map ? map.valueType() : null;
  }

  private static <T> DataType respelt(
      DataType type,
      @Nullable T model,
      Function<T, Map<String, T>> fields,
      Function<T, @Nullable T> items) {
    if (model == null || SparkSession.active().sessionState().conf().caseSensitiveAnalysis()) {
      return type;
    }
    if (type instanceof ArrayType array) {
      return new ArrayType(
          respelt(array.elementType(), items.apply(model), fields, items), array.containsNull());
    }
    if (type instanceof MapType map) {
      DataType keys =
          model instanceof MapType defined
              ? respelt(map.keyType(), defined.keyType(), Spelling::fieldsOf, Spelling::itemsOf)
              : map.keyType();
      return new MapType(
          keys,
          respelt(map.valueType(), items.apply(model), fields, items),
          map.valueContainsNull());
    }
    if (!(type instanceof StructType struct)) {
      return type;
    }
    Map<String, T> known = fields.apply(model);
    List<String> given = List.of(struct.fieldNames());
    StructType result = new StructType();
    for (StructField field : struct.fields()) {
      String name =
          known.containsKey(field.name())
              ? field.name()
              : known.keySet().stream()
                  .filter(other -> other.equalsIgnoreCase(field.name()) && !given.contains(other))
                  .findFirst()
                  .orElse(field.name());
      result =
          result.add(
              name,
              respelt(field.dataType(), known.get(name), fields, items),
              field.nullable(),
              field.metadata());
    }
    return result;
  }
}
