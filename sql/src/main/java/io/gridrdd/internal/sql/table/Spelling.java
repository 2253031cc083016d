package io.gridrdd.internal.sql.table;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
public final class Spelling {
  private Spelling() {}

  static TableSpec asDefined(TableSpec rows, StructType table) {
    return respelt(rows, table, Spelling::fieldsOf, Spelling::itemsOf);
  }

  /**
   * Spells the rows' names as a region's values have them.
   *
   * @param items gives the type of a collection's items or of a map's values
   */
  public static TableSpec asStored(
      TableSpec rows, TypeNode values, Function<TypeNode, @Nullable TypeNode> items) {
    TypeNode row = values;
    if (rows.columns().hasWholeValue()) {
      row = new TypeNode();
      row.addField(0, TableColumns.VALUE).merge(values);
    }
    return respelt(rows, row, TypeNode::fields, items);
  }

  private static <T> TableSpec respelt(
      TableSpec rows, T model, Function<T, Map<String, T>> fields, Function<T, @Nullable T> items) {
    if (rows.session().sessionState().conf().caseSensitiveAnalysis()) {
      return rows;
    }
    StructType schema = (StructType) respelt(rows.schema(), model, fields, items);
    return schema.equals(rows.schema()) ? rows : rows.withSchema(schema);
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
    if (model == null) {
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
