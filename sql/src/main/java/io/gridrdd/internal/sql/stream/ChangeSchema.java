package io.gridrdd.internal.sql.stream;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.MisspeltColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a stream of a table's changes.
 *
 * @param table the table, with the columns that are read from each entry
 * @param hasChangeType whether the column {@code _change_type} follows the table's columns; without
 *     that column, a delete fails the stream
 * @param hasResync whether the column {@code _resync} follows {@code _change_type}; it marks a
 *     batch that holds the whole region again because the change history was lost
 */
public record ChangeSchema(TableSpec table, boolean hasChangeType, boolean hasResync)
    implements Serializable {
  /**
   * Returns the schema of a stream that has the table's columns, the key, and the type of each
   * change.
   */
  public static ChangeSchema of(TableSpec table) {
    return of(ResolvedTable.toRead(table));
  }

  private static ChangeSchema of(ResolvedTable resolved) {
    TableSpec table = resolved.table();
    PlannedRegion region = resolved.region();
    if (resolved instanceof ResolvedTable.Columns) {
      throw StoredTableDefinition.hasNoChanges(region);
    }
    List<StructField> columns = new ArrayList<>(List.of(table.schema().fields()));
    // A table that was itself written from a change stream may already have these two columns.
    columns.removeIf(
        column ->
            Stream.of(TableColumns.CHANGE_TYPE, TableColumns.RESYNC)
                .anyMatch(column.name()::equalsIgnoreCase));
    if (table.columns().named(TableColumns.KEY) == null && !RawColumns.areUsedFor(region)) {
      columns.add(
          0, DataTypes.createStructField(TableColumns.KEY, keyTypeOf(table, region), false));
    }
    return new ChangeSchema(
        table.withSchema(DataTypes.createStructType(columns)),
        true,
        region.setting(Setting.CHANGES_RESYNC) == 1);
  }

  /**
   * Returns the schema of a stream of a region's changes. The table's columns are inferred if
   * {@code given} is null.
   */
  public static ChangeSchema of(
      SparkSession spark, TableOptions options, @Nullable StructType given) {
    if (given != null) {
      ResolvedTable declared = ResolvedTable.toRead(TableSpec.of(spark, options, given, null));
      MisspeltColumns.check(declared);
      return of(declared);
    }
    PlannedRegion region = options.grids(spark).open(options.region(), Access.READ);
    SchemaInference inferred = SchemaInference.of(options, region);
    if (inferred.stored() != null && inferred.stored().isBlank()) {
      throw StreamErrors.noValues(region);
    }
    return of(
        ResolvedTable.of(
            TableSpec.of(spark, options, inferred.schema(), inferred.stored()), region));
  }

  /**
   * Returns the schema of a stream that has only the table's own columns, and so cannot report
   * deletes.
   */
  public static ChangeSchema withoutDeletes(TableSpec table) {
    return new ChangeSchema(table, false, false);
  }

  private static DataType keyTypeOf(TableSpec table, PlannedRegion region) {
    KeyColumns keys = table.keys();
    Optional<Class<?>> keyClass =
        Optional.<Class<?>>ofNullable(table.options().type(TableOptions.KEY_CLASS))
            .or(() -> TableSpec.keyClassOf(region));
    if (keyClass.isPresent() && table.definedKeys() == null) {
      return InferredTypes.of(ClassToTypeNode.of(keyClass.get()));
    }
    if (keys == null) {
      throw StreamErrors.unknownKeyClass(region);
    }
    return keys.isOneColumn(table.columns())
        ? requireNonNull(table.columns().named(keys.names().get(0))).type()
        : DataTypes.StringType;
  }

  /**
   * Returns the stream's columns. If the stream reports deletes, all of the table's columns are
   * nullable, because a delete has values only for the key.
   */
  public StructType toStructType() {
    if (!hasChangeType) {
      return table.schema();
    }
    StructType schema = new StructType();
    for (StructField column :
        CharVarcharUtils.replaceCharVarcharWithStringInSchema(table.schema()).fields()) {
      schema = schema.add(column.name(), column.dataType(), true);
    }
    schema = schema.add(TableColumns.CHANGE_TYPE, DataTypes.StringType, false);
    return hasResync ? schema.add(TableColumns.RESYNC, DataTypes.BooleanType, false) : schema;
  }
}
