package io.gridrdd.internal.sql.write;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import org.apache.spark.sql.connector.write.RowLevelOperation.Command;
import org.apache.spark.sql.types.StructType;

/** The errors of the statements and streams that write rows. */
final class StatementErrors {
  private StatementErrors() {}

  static GridException notRunAgain(Command command, PlannedRegion region) {
    return new GridException(
        String.format(
            "A task of this %s on %s failed, and is not run again: %s The first attempt's failure"
                + " is in the log.",
            command,
            region,
            command == Command.DELETE
                ? "its condition reads the table, from which some rows may be gone. Only rows that"
                    + " matched at the start were deleted."
                : "it could change a row twice. Some rows may have been changed, each once."));
  }

  static GridException movesNotUndone(PlannedRegion region, Exception cause) {
    return new GridException(
        "The statement failed, and so did the clean-up after it. Some rows of "
            + region
            + " may be there twice, with their old and their new values. Look for those, and delete"
            + " one of each.",
        cause);
  }

  static GridException changesWithoutOrder() {
    return new GridException(
        "Cannot apply an update_preimage without knowing its commit, as it could overtake other"
            + " changes of its key. Keep the column _commit_version in the stream.");
  }

  static GridException changesWithoutAKey(PlannedRegion region) {
    return new GridException(
        String.format(
            "Cannot apply changes to %s: it has no key. Give it one, or a column %s to keep a log"
                + " of them.",
            region, TableColumns.CHANGE_TYPE));
  }

  static GridException resyncOfAUnion() {
    return new GridException(
        "A source of this stream has resynced, which would remove every row that it lacks, but the"
            + " stream is a union, and its other sources have not. Give each source a region of its"
            + " own, or start the stream anew with a new checkpoint.");
  }

  static GridDataException deleteWithoutItsKey() {
    return new GridDataException(
        String.format(
            "It is a delete, and has no value in that region's key columns. Compute them from %s,"
                + " or name them in the source's option %s. If the source resyncs, keep its column"
                + " %s.",
            TableColumns.KEY, TableOptions.PRIMARY_KEY, TableColumns.RESYNC));
  }

  static GridDataException unknownChangeType(String type) {
    return new GridDataException(
        String.format(
            "Column %s is %s. Give upsert or delete, or rename the column to store it.",
            TableColumns.CHANGE_TYPE, type));
  }

  static GridException keyFunctionForATable(PlannedRegion region) {
    return new GridException(
        "Cannot save to "
            + region
            + " with a key function: it is a table, whose columns make its keys. Use insertInto.");
  }

  static GridException notEmpty(PlannedRegion region, long entries) {
    return new GridException(
        String.format(
            "Cannot save to %s: it has %s entries already. Use save with the mode append or"
                + " overwrite.",
            region, entries));
  }

  static GridException changeOfPdxSerializable(Command command) {
    return new GridException(
        String.format(
            "Cannot %s a table of a PdxSerializable class, whose stored fields may not be its"
                + " columns. Set %s, or use gridRdd and saveToGemFire.",
            command, TableOptions.AS_PDX));
  }

  static GridException streamLacksADefault(PlannedRegion region, String column) {
    return new GridException(
        String.format(
            "The stream's rows for %s lack column %s, and a stream's sink cannot fill in its"
                + " DEFAULT. Add the column, or save each batch with foreachBatch.",
            region, column));
  }

  static GridException rowsOverPlainValues(PlannedRegion region) {
    return new GridException(
        "Cannot write rows of named columns to "
            + region
            + ": its values are single values, such as strings or numbers. Write a column"
            + " value_column, or set write.replace.");
  }

  static GridException overwriteNotPushedDown(String region, String condition) {
    return new GridException(
        String.format(
            "Cannot overwrite the rows of %s where %s: the condition must compare plain columns"
                + " with values of their types. Rewrite it, or use MERGE with WHEN NOT MATCHED BY"
                + " SOURCE.",
            region, condition));
  }

  static GridException partitionColumnsMissing(String region, List<String> names) {
    return new GridException(
        String.format(
            "Cannot overwrite partitions of %s: the rows lack some of the columns %s. Add them.",
            region, names));
  }

  static GridException keyFinerThanAColumn(ScalarType type) {
    return new GridException(
        String.format(
            "Cannot make %s keys of a column: to Geode, %s. Use saveToGemFire with a key function.",
            type.javaType().getSimpleName(),
            type == ScalarType.DECIMAL
                ? "1.5 and 1.50 are two keys, and a column has one scale"
                : "one instant in two zones is two keys, and a column has no zone"));
  }

  static GridException stringKeysAmongOthers(PlannedRegion region, String column, ScalarType type) {
    return new GridException(
        String.format(
            "Column %s would make string keys, but the keys of %s are of %s. Use saveToGemFire with"
                + " a key function.",
            column, region, type.javaType().getName()));
  }

  static GridException settingNeedsAKey(PlannedRegion region, Setting setting) {
    return new GridException(
        String.format(
            "Cannot write to %s with %s: it has no key, so a row stands for no entry. Leave the"
                + " setting out, or use MERGE.",
            region, setting.key()));
  }

  static GridException unknownField(String name, TableColumns columns) {
    return new GridException(
        String.format(
            "Unknown column %s in write.fields or write.if.newer. %s",
            name,
            NameSuggestions.forName(
                name,
                columns.all().stream()
                    .filter(column -> !TableColumns.isKey(column))
                    .map(Column::name)
                    .toList())));
  }

  static GridException columnNotInTable(PlannedRegion region, Column column, StructType defined) {
    return new GridException(
        String.format(
            "Column %s %s is not among those of the table in %s: %s. Write through the catalog,"
                + " which casts.",
            column.name(), column.type().sql(), region, defined.toDDL()));
  }

  static GridException keyColumnIsNotTheKey(KeyColumns keys) {
    return new GridException(
        String.format(
            "Column %s stands for the key, but the key is %s. Drop or rename it.",
            TableColumns.KEY, keys.names()));
  }

  static GridException doubledKey(Object key) {
    return new GridException(
        "The source of this MERGE has more than one row to insert with the key "
            + key
            + ". Remove the duplicates from the source first.");
  }

  static String whyNoKey(ResolvedTable target) {
    if (target instanceof ResolvedTable.RowTable table) {
      KeyColumns keys = table.definition().keys();
      return String.format(
          "The rows for %s lack some of the columns %s, which make their key. Add them.",
          target.region(), keys.areGenerated() ? keys.partitioning().columns() : keys.names());
    }
    return String.format(
        "The rows for %s have no key. Name its columns in the option %s, or have a column %s.",
        target.region(), TableOptions.PRIMARY_KEY, TableColumns.KEY);
  }
}
