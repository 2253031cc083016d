package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.plan.LossyCastCheck;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.write.WriteOptions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What the driver checks before a statement writes its first row, whichever way it came. */
final class WriteChecks {
  private WriteChecks() {}

  /**
   * Returns the settings of a save, with the fields that they name as they are stored. Refuses
   * those that the table cannot follow.
   */
  static WriteOptions optionsOf(ResolvedTable target) {
    PlannedRegion region = target.region();
    TableColumns columns = target.table().columns();
    WriteOptions options = WriteOptions.of(region.grid().settings(), columns.areRaw());
    if (!target.hasKey() && options.selective().isPresent()) {
      throw StatementErrors.settingNeedsAKey(region, options.selective().get());
    }
    return columns.areRaw() ? options : options.withPaths(path -> storedPathOf(path, columns));
  }

  private static List<String> storedPathOf(List<String> path, TableColumns columns) {
    Operand.Field field = columns.fieldAt(path.toArray(String[]::new));
    if (field == null || field.root() == Operand.Root.KEY) {
      throw StatementErrors.unknownField(String.join(".", path), columns);
    }
    return field.path().stream().map(String::valueOf).toList();
  }

  /** Checks the columns of the rows, and the casts that Spark has added to make them. */
  static void checkColumns(ResolvedTable target) {
    if (target instanceof ResolvedTable.RowTable table) {
      checkColumnsMatch(table);
      LossyCastCheck.checkRunningUpdate(target.region().toString());
    } else {
      LossyCastCheck.checkRunningStatement(target.table().stored(), target.region().toString());
    }
  }

  /**
   * Refuses columns that the table's definition lacks or gives another type. Rows of other types
   * could not be read back through the table, or would land in the wrong bucket.
   */
  private static void checkColumnsMatch(ResolvedTable.RowTable target) {
    StoredTableDefinition definition = target.definition();
    StructType defined = definition.schema();
    TableColumns definedColumns = TableColumns.of(defined, null);
    for (Column column : target.table().columns().all()) {
      Column definedColumn = definedColumns.named(column.name());
      boolean isInKey =
          Stream.concat(
                  definition.keys().names().stream(),
                  definition.keys().partitioning().columns().stream())
              .anyMatch(column.name()::equalsIgnoreCase);
      if (definedColumn == null
          ? !TableColumns.isKey(column)
          : !storedType(definedColumn, isInKey).equals(storedType(column, isInKey))) {
        throw StatementErrors.columnNotInTable(target.region(), column, defined);
      }
    }
  }

  /**
   * Returns a column's type for comparison with the table's definition, with CHAR and VARCHAR
   * counted as STRING. A CHAR in a key stays distinct, because only a write through the catalog
   * pads a CHAR, and Geode treats the padded and the unpadded string as different keys.
   */
  private static String storedType(Column column, boolean isInKey) {
    return column
        .type()
        .catalogString()
        .replaceAll((isInKey ? "varchar" : "(var)?char") + "\\(\\d+\\)", "string");
  }

  /** Returns the key's columns, after checking that they can make keys. */
  static KeyColumns checkedKeys(ResolvedTable target) {
    KeyColumns keys = target.table().keys();
    if (keys == null) {
      throw new GridException(StatementErrors.whyNoKey(target));
    }
    TableColumns columns = target.table().columns();
    if (columns.named(TableColumns.KEY) != null
        && keys.names().stream().limit(1).noneMatch(TableColumns.KEY::equalsIgnoreCase)) {
      throw StatementErrors.keyColumnIsNotTheKey(keys);
    }
    keys.check(columns);
    return keys;
  }

  /** Returns the columns that the table's definition declares NOT NULL. */
  static List<String> requiredColumns(ResolvedTable target) {
    return target instanceof ResolvedTable.RowTable table
        ? Stream.of(table.definition().schema().fields())
            .filter(field -> !field.nullable())
            .map(StructField::name)
            .toList()
        : List.of();
  }

  /** Returns why the rows cannot make new entries, though they can change those that exist. */
  static Optional<String> whyNoInserts(ResolvedTable target) {
    return requiredColumns(target).stream()
        .filter(name -> target.table().columns().named(name) == null)
        .findFirst()
        .map(
            name ->
                "The rows for "
                    + target.region()
                    + " lack column "
                    + name
                    + ", which is NOT NULL. Add it.");
  }
}
