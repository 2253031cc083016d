package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.plan.LossyCastCheck;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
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
  static WriteOptions optionsOf(WriteTarget target) {
    PlannedRegion region = target.region();
    TableColumns columns = target.table().columns();
    WriteOptions options = WriteOptions.of(region.grid().settings(), columns.areRaw());
    if (!target.hasKey() && options.selective().isPresent()) {
      throw new GridException(
          "Cannot write to "
              + region
              + " with "
              + options.selective().get().key()
              + ": it has no key, so a row stands for no entry. Leave the setting out, or use"
              + " MERGE.");
    }
    return columns.areRaw() ? options : options.withPaths(path -> storedPathOf(path, columns));
  }

  private static List<String> storedPathOf(List<String> path, TableColumns columns) {
    Operand.Field field = columns.fieldAt(path.toArray(String[]::new));
    if (field == null || field.root() == Operand.Root.KEY) {
      String name = String.join(".", path);
      throw new GridException(
          "Unknown column "
              + name
              + " in write.fields or write.if.newer. "
              + NameSuggestions.forName(
                  name,
                  columns.all().stream()
                      .filter(column -> !TableColumns.isKey(column))
                      .map(Column::name)
                      .toList()));
    }
    return field.path().stream().map(String::valueOf).toList();
  }

  /** Checks the columns of the rows, and the casts that Spark has added to make them. */
  static void checkColumns(WriteTarget target) {
    if (target instanceof WriteTarget.RowTable table) {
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
  private static void checkColumnsMatch(WriteTarget.RowTable target) {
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
        throw new GridException(
            "Column "
                + column.name()
                + " "
                + column.type().sql()
                + " is not among those of the table in "
                + target.region()
                + ": "
                + defined.toDDL()
                + ". Write through the catalog, which casts.");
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
  static KeyColumns checkedKeys(WriteTarget target) {
    KeyColumns keys = target.table().keys(target.region());
    if (keys == null) {
      throw new GridException(whyNoKey(target));
    }
    TableColumns columns = target.table().columns();
    if (columns.named(TableColumns.KEY) != null
        && keys.names().stream().limit(1).noneMatch(TableColumns.KEY::equalsIgnoreCase)) {
      throw new GridException(
          "Column "
              + TableColumns.KEY
              + " stands for the key, but the key is "
              + keys.names()
              + ". Drop or rename it.");
    }
    keys.check(columns);
    return keys;
  }

  static String whyNoKey(WriteTarget target) {
    if (target instanceof WriteTarget.RowTable table) {
      KeyColumns keys = table.definition().keys();
      return "The rows for "
          + target.region()
          + " lack some of the columns "
          + (keys.areGenerated() ? keys.partitioning().columns() : keys.names())
          + ", which make their key. Add them.";
    }
    return "The rows for "
        + target.region()
        + " have no key. Name its columns in the option "
        + TableOptions.PRIMARY_KEY
        + ", or have a column "
        + TableColumns.KEY
        + ".";
  }

  /** Returns the columns that the table's definition declares NOT NULL. */
  static List<String> requiredColumns(WriteTarget target) {
    return target instanceof WriteTarget.RowTable table
        ? Stream.of(table.definition().schema().fields())
            .filter(field -> !field.nullable())
            .map(StructField::name)
            .toList()
        : List.of();
  }

  /** Returns why the rows cannot make new entries, though they can change those that exist. */
  static Optional<String> whyNoInserts(WriteTarget target) {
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

  static GridException doubledKey(Object key) {
    return new GridException(
        "The source of this MERGE has more than one row to insert with the key "
            + key
            + ". Remove the duplicates from the source first.");
  }
}
