package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.columnstore.ColumnRegion;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.settings.SettingType;
import io.gridrdd.internal.sql.scan.QueryScans;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.VectorType;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;

/** A column table, with the options that decide how its rows are stored. */
public record ColumnTable(
    TableSpec expected, ColumnRegion region, StoredTableDefinition definition) {
  private static final String DEFAULT_BATCH_SIZE = "24m";
  private static final String DEFAULT_RETENTION = "10min";

  public static ColumnTable of(ResolvedTable.Columns table) {
    StoredTableDefinition definition = table.definition();
    return new ColumnTable(
        table.table(),
        new ColumnRegion(
            table.region(),
            Math.min(batchBytesIn(definition.options()), table.region().layout().transferBytes()),
            retentionMillisIn(definition.options()),
            !definition.keys().partitioning().columns().isEmpty()),
        definition);
  }

  /** Opens a table that a statement has read again, to write to it. */
  public static ColumnTable toWrite(ResolvedTable.Columns read) {
    if (ResolvedTable.toWrite(read.table()) instanceof ResolvedTable.Columns table) {
      return of(table);
    }
    throw read.region().replacedMeanwhile();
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

  /** Throws unless every column that the statement expects still exists with a compatible type. */
  void checkColumns() {
    TableColumns columns = definition.columns();
    for (StructField field : expected.schema().fields()) {
      Column column = columns.named(field.name());
      if (column == null || !VectorType.areStoredAlike(column.type(), field.dataType())) {
        throw ColumnErrors.notAColumn(region.planned(), field, definition.schema());
      }
    }
  }

  /**
   * Returns the version of the table that the query being planned reads. All scans of the table in
   * one query get the same version.
   */
  TableVersion versionForQuery() {

    return QueryScans.current()
        .versionOf(
            region.planned(), () -> region.read(!expected.options().isSet(TableOptions.READ_ONLY)));
  }
}
