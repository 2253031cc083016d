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
        "Cannot "
            + command
            + " "
            + region
            + ": its columns are "
            + columns.toDDL()
            + ", which are not those of this statement. Run it again, on the table in GridRDD's"
            + " catalog.");
  }

  static GridException notAColumn(PlannedRegion region, StructField field, StructType columns) {
    return new GridException(
        "Cannot read column "
            + field.name()
            + " of "
            + region
            + " as "
            + field.dataType().sql()
            + ": the table's columns are "
            + columns.toDDL()
            + ". Load the table again, without a schema of your own.");
  }

  static GridException notEmpty(PlannedRegion region, long present) {
    return new GridException(
        "Cannot save to "
            + region
            + ": it has "
            + present
            + " rows already. Use save with the mode append or overwrite.");
  }

  static GridException cannotExpire(PlannedRegion region) {
    return new GridException(
        "Cannot write to "
            + region
            + " with "
            + Setting.TIME_TO_LIVE.key()
            + ": the rows of a column table do not expire. Leave it out, or use a row table.");
  }

  static GridException continuousTrigger(PlannedRegion region) {
    return new GridException(
        "Cannot write to "
            + region
            + " with a continuous trigger: a column table takes micro-batches. Use another"
            + " trigger.");
  }
}
