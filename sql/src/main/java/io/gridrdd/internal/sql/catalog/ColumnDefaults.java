package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.Streams;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.TableChange;

/**
 * Gives a table's rows the DEFAULT of the columns that were just added. The value is stored in each
 * entry, so that the servers' conditions and the grid's other clients see it too.
 */
public final class ColumnDefaults {
  private ColumnDefaults() {}

  public static void fill(String catalog, Identifier table, List<TableChange> changes) {
    String assignments =
        changes.stream()
            .filter(TableChange.AddColumn.class::isInstance)
            .map(TableChange.AddColumn.class::cast)
            .filter(add -> add.defaultValue() != null)
            .map(ColumnDefaults::assignment)
            .collect(Collectors.joining(", "));
    if (assignments.isEmpty()) {
      return;
    }
    String name =
        Streams.concat(Stream.of(catalog), Stream.of(table.namespace()), Stream.of(table.name()))
            .map(TableColumns::quoted)
            .collect(Collectors.joining("."));
    String update = "UPDATE " + name + " SET " + assignments;
    try {
      SparkSession.active().sql(update);
    } catch (Exception failure) {
      throw JobFailures.of(
          "The columns were added, but some rows may have null in place of their DEFAULT. To"
              + " finish, run: "
              + update
              + ".",
          failure);
    }
  }

  /** A row that another writer has given a value meanwhile keeps it. */
  private static String assignment(TableChange.AddColumn add) {
    String column = TableColumns.quoted(add.fieldNames()[0]);
    String value = "CAST(" + add.defaultValue().getSql() + " AS " + add.dataType().sql() + ")";
    return column + " = coalesce(" + column + ", " + value + ")";
  }
}
