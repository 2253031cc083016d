package io.gridrdd.internal.sql.key;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;

/** The errors of key columns. */
final class KeyErrors {
  private KeyErrors() {}

  static GridException unknownColumn(String name, String option, TableColumns columns) {
    return new GridException(
        String.format(
            "Unknown column %s in %s. %s",
            name,
            option,
            NameSuggestions.forName(name, columns.all().stream().map(Column::name).toList())));
  }

  static GridException invalidList(String option, String text) {
    return new GridException(
        String.format("Invalid %s '%s'. Name one or more columns, each once.", option, text));
  }

  static GridException notAKeyType(Column column) {
    return new GridException(
        String.format(
            "Column %s, of type %s, cannot be in a key or partition a table. Use strings, numbers,"
                + " booleans, bytes, dates, timestamps, or structs of them.",
            column.path(), column.type().sql()));
  }

  static GridException collated(Column column) {
    return new GridException(
        String.format(
            "Column %s, of type %s, cannot be in a key: Geode holds apart what a collation holds"
                + " equal. Use a plain string, such as its lower case.",
            column.path(), column.type().sql()));
  }

  static GridDataException notMadeOf(Object key, List<String> columns) {
    return new GridDataException(
        String.format(
            "The key %s is not made of the columns %s. Name the columns that make the keys, or"
                + " none.",
            key, columns));
  }
}
