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
        String.format(
            "The key %s of %s was deleted, and this stream has no column %s to say so. Stream the"
                + " table <name>.changes instead, or set"
                + " spark.sql.extensions=io.gridrdd.sql.GridExtensions.",
            key, region, TableColumns.CHANGE_TYPE));
  }

  static GridException noValues(PlannedRegion region) {
    return new GridException(
        String.format(
            "Cannot stream %s: it has no values from which to infer the columns. Give a schema, or"
                + " the option %s.",
            region, TableOptions.VALUE_CLASS));
  }

  static GridException unknownKeyClass(PlannedRegion region) {
    return new GridException(
        String.format(
            "Cannot stream %s: its keys do not show one plain class. Name their class in the option"
                + " %s.",
            region, TableOptions.KEY_CLASS));
  }

  static GridException resyncWithoutAColumn(PlannedRegion region) {
    return new GridException(
        String.format(
            "Cannot resync this stream of %s: Spark fixed its columns without %s. Stream the table"
                + " <name>.changes with %s set on its catalog, or use format(\"gemfire\").",
            region, TableColumns.RESYNC, Setting.CHANGES_RESYNC.key()));
  }
}
