package io.gridrdd.internal.sql.table;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.read.RegionTypes;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.sql.ColumnSelector;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table's schema, as inferred from the option value.class, or else from the definition that
 * CREATE TABLE stored, or else from the region's values.
 *
 * @param stored the types behind the schema; null if it comes from a stored definition
 */
public record SchemaInference(StructType schema, @Nullable TypeNode stored) {
  public static SchemaInference of(TableOptions options, PlannedRegion region) {
    if (RawColumns.areUsedFor(region)) {
      options.checkSuitRaw(region);
      return new SchemaInference(RawColumns.SCHEMA, null);
    }
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    Class<?> keyClass = options.type(TableOptions.KEY_CLASS);
    Optional<StoredTableDefinition> definition =
        valueClass == null ? StoredTableDefinition.of(region) : Optional.empty();
    TypeNode stored =
        definition.isPresent()
            ? null
            : valueClass != null
                ? ClassToTypeNode.of(valueClass)
                : scanTypes(region, options.count(TableOptions.MAX_SCAN));
    StructType values =
        stored == null ? definition.orElseThrow().schema() : columnsOf(stored, region.toString());
    Stream<StructField> key =
        keyClass == null
            ? Stream.of()
            : Stream.of(
                DataTypes.createStructField(
                    TableColumns.KEY, InferredTypes.of(ClassToTypeNode.of(keyClass)), false));
    StructType schema =
        new StructType(
            Stream.concat(
                    key,
                    Stream.of(values.fields())
                        .filter(
                            field ->
                                keyClass == null
                                    || !field.name().equalsIgnoreCase(TableColumns.KEY)))
                .toArray(StructField[]::new));
    return new SchemaInference(applySelector(options, region, schema), stored);
  }

  /**
   * Returns the columns for values of these types: their fields, or else one value_column.
   *
   * @param source names the region or the query in an error message
   */
  public static StructType columnsOf(TypeNode values, String source) {
    if (values.isObject()
        && !values.fields().isEmpty()
        && (InferredTypes.isMixed(values) || values.hints().unshowable() != null)) {
      throw new GridDataException(
          "No one schema fits the values of "
              + source
              + ": they are a mix of objects, collections and single values. Give value.class, or a"
              + " schema.");
    }
    DataType type = InferredTypes.of(values);
    return type instanceof StructType fields
        ? fields
        : new StructType().add(TableColumns.VALUE, type);
  }

  /**
   * Returns the types in a region's values, as a table sees them.
   *
   * @param sampleSize about how many entries to read, or 0 for all
   */
  public static TypeNode scanTypes(PlannedRegion region, int sampleSize) {
    TypeNode types =
        sampleSize == 0 ? RegionTypes.of(region) : RegionTypes.ofSample(region, sampleSize);
    ClassToTypeNode.applyRules(types);
    return types;
  }

  /** Applies the user's {@link ColumnSelector}, if the options name one. */
  private static StructType applySelector(
      TableOptions options, PlannedRegion region, StructType all) {
    Class<?> type = options.type(TableOptions.SELECTOR);
    if (type == null) {
      return all;
    }
    StructType kept;
    try {
      kept =
          type.asSubclass(ColumnSelector.class)
              .getConstructor()
              .newInstance()
              .selectColumns(region.grid().id(), region.path(), all);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw TableErrors.notASelector(type, e);
    }
    for (StructField field : kept.fields()) {
      if (Stream.of(all.fields())
          .noneMatch(
              known ->
                  known.name().equals(field.name()) && known.dataType().equals(field.dataType()))) {
        throw TableErrors.selectorAddedColumn(type, field, all);
      }
    }
    return kept;
  }
}
