package io.gridrdd.internal.sql.column;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Setting;
import org.apache.spark.sql.connector.write.RowLevelOperation;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The errors of reading and changing a column table. */
final class ColumnErrors {
  private ColumnErrors() {}

  static ConcurrentChangeException columnsChanged(
      RowLevelOperation.Command command, PlannedRegion region, StructType columns) {
    return new ConcurrentChangeException(
        String.format(
            "Cannot %s %s: its columns are %s, which are not those of this statement. Run it again,"
                + " on the table in GridRDD's catalog.",
            command, region, columns.toDDL()));
  }

  static GridException notAColumn(PlannedRegion region, StructField field, StructType columns) {
    return new GridException(
        String.format(
            "Cannot read column %s of %s as %s: the table's columns are %s. Load the table again,"
                + " without a schema of your own.",
            field.name(), region, field.dataType().sql(), columns.toDDL()));
  }

  static GridException notEmpty(PlannedRegion region, long present) {
    return new GridException(
        String.format(
            "Cannot save to %s: it has %s rows already. Use save with the mode append or"
                + " overwrite.",
            region, present));
  }

  static GridException cannotExpire(PlannedRegion region) {
    return new GridException(
        String.format(
            "Cannot write to %s with %s: the rows of a column table do not expire. Leave it out, or"
                + " use a row table.",
            region, Setting.TIME_TO_LIVE.key()));
  }

  static GridException continuousTrigger(PlannedRegion region) {
    return new GridException(
        "Cannot write to "
            + region
            + " with a continuous trigger: a column table takes micro-batches. Use another"
            + " trigger.");
  }
}
