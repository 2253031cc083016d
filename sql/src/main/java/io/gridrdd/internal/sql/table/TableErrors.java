package io.gridrdd.internal.sql.table;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Setting;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The errors in a table's options, and in how they fit its region. */
final class TableErrors {
  private TableErrors() {}

  static GridException creationOptionOutsideCatalog(String name) {
    return new GridException(
        String.format(
            "Option %s describes a new region, and only GridRDD's catalog creates regions. Set"
                + " spark.sql.catalog.grid=io.gridrdd.sql.GridCatalog and name the table"
                + " grid.<name>, or leave the option out and name an existing region in %s.",
            name, TableOptions.REGION));
  }

  static GridException unknownOption(String name, List<String> tableOptions) {
    return new GridException(
        String.format(
            "Unknown option %s. %s",
            name,
            NameSuggestions.forName(
                name,
                Stream.concat(tableOptions.stream(), Stream.of(Setting.values()).map(Setting::key))
                    .toList())));
  }

  static GridException classNotFound(String name, String option) {
    return new GridException(
        String.format(
            "Cannot find class %s, given as %s. Give its full name, with $ before a nested class,"
                + " and add it to the job.",
            name, option));
  }

  static GridException noRegion() {
    return new GridException(
        "No region is given. Set the option "
            + TableOptions.REGION
            + ". To create a new region, create the table in GridRDD's catalog, as grid.<name>.");
  }

  static GridException notASelector(Class<?> type, Exception e) {
    return new GridException(
        String.format(
            "Cannot use %s as %s. It must be a public ColumnSelector with a public no-argument"
                + " constructor.",
            type.getName(), TableOptions.SELECTOR),
        e);
  }

  static GridException selectorAddedColumn(Class<?> type, StructField field, StructType all) {
    return new GridException(
        String.format(
            "Column selector %s gave %s, which is not among %s. It may only remove columns.",
            type.getName(), field.toDDL(), all.toDDL()));
  }

  static GridException keyDiffers(String region, List<String> defined, List<String> named) {
    return new GridException(
        String.format(
            "The key of region %s is %s, not %s. Leave %s out.",
            region, defined, named, TableOptions.PRIMARY_KEY));
  }
}
