package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.columnstore.ColumnRegion;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.settings.SettingType;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.scan.QueryScans;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.VectorType;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A column table's options, region and stored definition, as they were when one statement opened
 * the table.
 */
public record ColumnTable(
    TableOptions options, ColumnRegion region, StoredTableDefinition definition) {
  private static final String DEFAULT_BATCH_SIZE = "24m";
  private static final String DEFAULT_RETENTION = "10min";

  /**
   * Returns the column table that a region stores, or nothing if the region is not a column table.
   */
  public static Optional<ColumnTable> of(TableSpec table, PlannedRegion region) {
    Optional<StoredTableDefinition> stored =
        StoredTableDefinition.of(region).filter(StoredTableDefinition::storesColumns);
    if (stored.isPresent() && RawColumns.areUsedFor(region)) {
      throw RawColumns.refusal(
          "use " + region, "it is a column table, whose entries are not rows. Turn raw off for it");
    }
    return stored.map(
        definition ->
            new ColumnTable(
                table.options(),
                new ColumnRegion(
                    region,
                    Math.min(batchBytesIn(definition.options()), region.layout().transferBytes()),
                    retentionMillisIn(definition.options()),
                    !definition.keys().partitioning().columns().isEmpty()),
                definition));
  }

  public static int batchBytesIn(Map<String, String> creationOptions) {
    return SettingType.SIZE.parse(
        "COLUMN_BATCH_SIZE",
        creationOptions.getOrDefault(CreationOptions.COLUMN_BATCH_SIZE, DEFAULT_BATCH_SIZE));
  }

  public static long retentionMillisIn(Map<String, String> creationOptions) {
    return TimeUnit.SECONDS.toMillis(
        SettingType.LIFETIME.parse(
            "COLUMN_RETENTION",
            creationOptions.getOrDefault(CreationOptions.COLUMN_RETENTION, DEFAULT_RETENTION)));
  }

  /**
   * Returns whether values that were stored for one type can be read as a wider type without being
   * encoded again.
   */
  public static boolean canWiden(DataType from, DataType to) {
    if (from instanceof DecimalType narrow && to instanceof DecimalType wide) {
      return narrow.scale() == wide.scale() && VectorType.of(from) == VectorType.of(to);
    }
    return SparkTypes.isText(to) || SparkTypes.scalarTypeOf(to).isIntegral();
  }

  /** Returns the table's columns, each with the name of its stored field. */
  TableColumns columns() {
    return TableColumns.ofFields(definition.schema(), false)
        .storedAs(definition.fields().byColumn());
  }

  /**
   * Returns the table's columns, after checking that every column that a statement expects still
   * exists with a compatible type.
   */
  TableColumns columnsFor(StructType expected) {
    TableColumns columns = columns();
    for (StructField field : expected.fields()) {
      Column column = columns.named(field.name());
      if (column == null || !VectorType.areStoredAlike(column.type(), field.dataType())) {
        throw ColumnErrors.notAColumn(region.planned(), field, definition.schema());
      }
    }
    return columns;
  }

  /** Returns a translator of predicates about this table. */
  public PredicateTranslator translator() {
    return PredicateTranslator.forColumnTable(columns());
  }

  /**
   * Returns the version of the table that the query being planned reads. All scans of the table in
   * one query get the same version.
   */
  TableVersion versionForQuery() {
    definition.checkComplete(region.planned());
    return QueryScans.current()
        .versionOf(region.planned(), () -> region.read(!options.isSet(TableOptions.READ_ONLY)));
  }
}
