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
 * Fills a table's existing rows with the DEFAULT values of columns that ALTER TABLE has just added.
 * The values are stored in each entry, so that filters on the servers and the grid's other clients
 * see them too.
 */
public final class ColumnDefaults {
  private ColumnDefaults() {}

  public static void fill(
      SparkSession session, String catalog, Identifier table, List<TableChange> changes) {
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
      session.sql(update);
    } catch (Exception failure) {
      throw JobFailures.of(
          "The columns were added, but some rows may have null in place of their DEFAULT. To"
              + " finish, run: "
              + update
              + ".",
          failure);
    }
  }

  /**
   * Returns the SET assignment that fills a new column with its DEFAULT. The assignment uses
   * coalesce, so that it keeps any value that another writer has stored in the meantime.
   */
  private static String assignment(TableChange.AddColumn add) {
    String column = TableColumns.quoted(add.fieldNames()[0]);
    String value = "CAST(" + add.defaultValue().getSql() + " AS " + add.dataType().sql() + ")";
    return column + " = coalesce(" + column + ", " + value + ")";
  }
}
