package io.gridrdd.internal.sql.stream;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import org.jspecify.annotations.Nullable;

/** The errors of streaming a region's changes. */
final class StreamErrors {
  private StreamErrors() {}

  static GridException deleteWithoutAColumn(PlannedRegion region, @Nullable Object key) {
    return new GridException(
        "The key "
            + key
            + " of "
            + region
            + " was deleted, and this stream has no column "
            + TableColumns.CHANGE_TYPE
            + " to say so. Stream the table <name>.changes instead, or set"
            + " spark.sql.extensions=io.gridrdd.sql.GridExtensions.");
  }

  static GridException noValues(PlannedRegion region) {
    return new GridException(
        "Cannot stream "
            + region
            + ": it has no values from which to infer the columns. Give a schema, or the option "
            + TableOptions.VALUE_CLASS
            + ".");
  }

  static GridException unknownKeyClass(PlannedRegion region) {
    return new GridException(
        "Cannot stream "
            + region
            + ": its keys do not show one plain class. Name their class in the option "
            + TableOptions.KEY_CLASS
            + ".");
  }

  static GridException resyncWithoutAColumn(PlannedRegion region) {
    return new GridException(
        "Cannot resync this stream of "
            + region
            + ": Spark fixed its columns without "
            + TableColumns.RESYNC
            + ". Stream the table <name>.changes with "
            + Setting.CHANGES_RESYNC.key()
            + " set on its catalog, or use format(\"gemfire\").");
  }
}
