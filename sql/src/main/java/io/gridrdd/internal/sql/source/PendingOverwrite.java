package io.gridrdd.internal.sql.source;

import io.gridrdd.internal.sql.spark.SparkInternals;
import java.util.Set;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.TableWritePrivilege;
import org.jspecify.annotations.Nullable;

/**
 * Tells an overwriting saveAsTable from {@code writeTo().using().createOrReplace()}. Spark gives
 * both the same plan, but only the first loads the old table to overwrite it, and then does not
 * write to what it has loaded.
 */
public final class PendingOverwrite {
  private static final ThreadLocal<@Nullable Identifier> LOADED = new ThreadLocal<>();

  private PendingOverwrite() {}

  /** Notes that this thread has loaded a table as the target of a write. */
  public static void note(Identifier table, Set<TableWritePrivilege> privileges) {
    boolean overwrites =
        privileges.equals(Set.of(TableWritePrivilege.INSERT, TableWritePrivilege.DELETE))
            && QueryPlanningTracker.get().isEmpty();
    LOADED.set(overwrites ? table : null);
  }

  /** Notes that this thread writes to the table that it has loaded. */
  static void clear() {
    LOADED.remove();
  }

  /** Returns whether this thread replaces a table by saveAsTable. */
  public static boolean isSaveAsTable(Identifier table) {
    boolean wasLoaded = table.equals(LOADED.get());
    clear();
    return wasLoaded && SparkInternals.runningOverwritingSaveAsTable().isPresent();
  }
}
