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
        "Option "
            + name
            + " describes a new region, and only GridRDD's catalog creates regions. Set"
            + " spark.sql.catalog.grid=io.gridrdd.sql.GridCatalog and name the table"
            + " grid.<name>, or leave the option out and name an existing region in "
            + TableOptions.REGION
            + ".");
  }

  static GridException unknownOption(String name, List<String> tableOptions) {
    return new GridException(
        "Unknown option "
            + name
            + ". "
            + NameSuggestions.forName(
                name,
                Stream.concat(tableOptions.stream(), Stream.of(Setting.values()).map(Setting::key))
                    .toList()));
  }

  static GridException classNotFound(String name, String option) {
    return new GridException(
        "Cannot find class "
            + name
            + ", given as "
            + option
            + ". Give its full name, with $ before a nested class, and add it to the job.");
  }

  static GridException noRegion() {
    return new GridException(
        "No region is given. Set the option "
            + TableOptions.REGION
            + ". To create a new region, create the table in GridRDD's catalog, as grid.<name>.");
  }

  static GridException notASelector(Class<?> type, Exception e) {
    return new GridException(
        "Cannot use "
            + type.getName()
            + " as "
            + TableOptions.SELECTOR
            + ". It must be a public ColumnSelector with a public no-argument constructor.",
        e);
  }

  static GridException selectorAddedColumn(Class<?> type, StructField field, StructType all) {
    return new GridException(
        "Column selector "
            + type.getName()
            + " gave "
            + field.toDDL()
            + ", which is not among "
            + all.toDDL()
            + ". It may only remove columns.");
  }

  static GridException keyDiffers(String region, List<String> defined, List<String> named) {
    return new GridException(
        "The key of region "
            + region
            + " is "
            + defined
            + ", not "
            + named
            + ". Leave "
            + TableOptions.PRIMARY_KEY
            + " out.");
  }
}
