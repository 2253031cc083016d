package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** The errors of columns and their types. */
final class SchemaErrors {
  private SchemaErrors() {}

  static GridDataException invalidText(String text) {
    return new GridDataException(
        "A string is not valid UTF-8: " + text + ". Cast its column to BINARY.");
  }

  static GridException sameName(StructType struct) {
    return new GridException(
        "Two columns have one name in " + struct.catalogString() + ". Rename one.");
  }

  static GridException noStoredForm(String column, DataType type) {
    return new GridException(
        String.format(
            "Column %s is of type %s, which has no stored form. Cast it, for example to a string.",
            column, type.sql()));
  }

  static GridException differsOnlyInCase(String column, String setting) {
    return new GridException(
        String.format(
            "Cannot read column %s: another's name differs from it only in letter case. Set %s to"
                + " true, or select neither.",
            column, setting));
  }
}
