package io.gridrdd.internal.sql.source;

import com.google.common.collect.MapMaker;
import com.google.common.collect.Maps;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.RenameColumn;
import org.apache.spark.sql.execution.QueryExecution;

/**
 * Stores the options of tables that saveAsTable creates in Spark's session catalog. That catalog
 * discards a writer's options, so they are kept, without secrets, in a file in the table's
 * directory. Spark removes the directory when the table is dropped.
 */
final class SavedTables {
  private static final String FILE = "_gemfire.properties";

  /**
   * For each overwriting saveAsTable, the options of the tables that it has loaded, by directory.
   * Spark loads the old table, drops it with its directory, and only then creates the new one.
   */
  private static final Map<QueryExecution, Map<Path, TableOptions>> LOADED_BY_OVERWRITE =
      new MapMaker().weakKeys().makeMap();

  private SavedTables() {}

  /** Remembers a table's options, in case the running query is about to replace the table. */
  static void remember(TableOptions options) {
    if (options.location().isPresent() && options.namedRegion().isPresent()) {
      loadedByOverwrite().put(new Path(options.location().get()), options);
    }
  }

  /**
   * Refuses to load a table for RENAME COLUMN, after which Spark's catalog would look for another
   * field.
   */
  static void checkRenamesNoColumn() {
    if (SparkInternals.statementBeingAnalyzed("rename").orElse(null) instanceof RenameColumn) {
      throw new GridException(
          "Cannot rename a column of a gemfire table in Spark's own catalog: its name is that of"
              + " the stored field, so it would lose its values. Create a view that renames it.");
    }
  }

  /** Returns the options of the table that the running saveAsTable replaced with this one. */
  static Map<String, String> ofReplaced(TableOptions created) {
    return created
        .location()
        .map(folder -> loadedByOverwrite().get(new Path(folder)))
        .map(TableOptions::toMap)
        .orElse(Map.of());
  }

  private static Map<Path, TableOptions> loadedByOverwrite() {
    return SparkInternals.runningOverwritingSaveAsTable()
        .map(
            query ->
                LOADED_BY_OVERWRITE.computeIfAbsent(query, unused -> new ConcurrentHashMap<>()))
        .orElseGet(HashMap::new);
  }

  /** Stores the options that came with a new table's first write. */
  static void store(TableSpec spec) {
    Properties kept = new Properties();
    kept.putAll(spec.options().toMap());
    kept.keySet().removeIf(name -> name.toString().matches("(?i)path|.*(security\\.|password).*"));
    spec.options()
        .location()
        .map(folder -> new Path(folder, FILE))
        .ifPresent(
            file -> {
              try (OutputStream out = fileSystem(spec.session(), file).create(file)) {
                kept.store(out, null);
              } catch (IOException e) {
                throw new GridException("Cannot keep the table's options in " + file + ".", e);
              }
            });
  }

  /**
   * Adds a table's stored options to the given options, unless the given options already name a
   * region.
   */
  static TableOptions restore(SparkSession session, TableOptions options) {
    if (options.namedRegion().isPresent() || options.location().isEmpty()) {
      return options;
    }
    Path file = new Path(options.location().get(), FILE);
    Properties kept = new Properties();
    try {
      FileSystem files = fileSystem(session, file);
      if (files.exists(file)) {
        try (InputStream in = files.open(file)) {
          kept.load(in);
        }
      }
    } catch (IOException e) {
      throw new GridException("Cannot read the table's options from " + file + ".", e);
    }
    return TableOptions.of(Maps.fromProperties(kept)).with(options.toMap());
  }

  private static FileSystem fileSystem(SparkSession session, Path file) throws IOException {
    return file.getFileSystem(session.sparkContext().hadoopConfiguration());
  }
}
