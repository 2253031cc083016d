package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;

/**
 * Refuses column-table options in a row table's declaration, and row-table options in a column
 * table's declaration.
 */
final class StorageKindRules {
  private StorageKindRules() {}

  static void check(TableDeclaration table) {
    Map<String, String> options = table.options();
    if (!table.storesColumns()) {
      for (String name :
          List.of(CreationOptions.COLUMN_BATCH_SIZE, CreationOptions.COLUMN_RETENTION)) {
        refuseIf(
            options.containsKey(name),
            table,
            "option " + name + " is for column tables. Leave it out, or write USING column");
      }
      return;
    }
    refuseIf(
        options.containsKey(TableOptions.PRIMARY_KEY)
            || options.getOrDefault(CreationOptions.PARTITION_BY, "").matches("(?i)primary\\s+key"),
        table,
        "a column table has no primary key. Leave that out, or write USING row");
    refuseIf(
        options.containsKey(CreationOptions.EXPIRE),
        table,
        "the rows of a column table do not EXPIRE. Leave that out, or write USING row");
    refuseIf(
        options.getOrDefault(CreationOptions.EVICTION_BY, "").matches("(?is)lrucount.*"),
        table,
        "a column table evicts whole chunks, so LRUCOUNT cannot count its rows. Give LRUMEMSIZE"
            + " megabytes, or LRUHEAPPERCENT");
    ColumnTable.batchBytesIn(options);
    ColumnTable.retentionMillisIn(options);
  }

  private static void refuseIf(boolean isWrong, TableDeclaration table, String why) {
    if (isWrong) {
      throw TableDeclaration.refusal(table.path(), why);
    }
  }
}
