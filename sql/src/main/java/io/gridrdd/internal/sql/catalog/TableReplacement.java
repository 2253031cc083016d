package io.gridrdd.internal.sql.catalog;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import io.gridrdd.GridException;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.DataFrameSaver;
import io.gridrdd.internal.transport.RegionChange;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableChange;

/**
 * Replaces a table that the catalog made. Geode cannot rename a region, so the new rows are first
 * written to a staging table. Only when the staging table is complete is the old region destroyed,
 * created again and filled from the staging table. At every moment, either the old rows or the new
 * rows exist in full.
 */
final class TableReplacement {
  private final CatalogTables tables;
  private final String catalog;
  private final TableDeclaration declared;
  private final Map<String, String> writeOptions;
  private final String path;
  private final String stagingPath;
  private boolean mayHaveDestroyedOldRows;

  TableReplacement(
      CatalogTables tables,
      String catalog,
      TableDeclaration declared,
      Map<String, String> writeOptions) {
    this.writeOptions = writeOptions;
    this.tables = tables;
    this.catalog = catalog;
    this.declared = declared;
    path = declared.path();
    stagingPath =
        path + "_replacement_" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
  }

  GemFireTable createStaging() {
    tables.plan(declared);
    List<String> dependents =
        tables.listing().regions().stream()
            .filter(other -> other.startsWith(path + "/") || isColocatedChild(other))
            .toList();
    if (!dependents.isEmpty()) {
      throw new GridException(
          "Cannot replace table "
              + path
              + ": "
              + dependents
              + " are colocated with it or inside it. Use INSERT OVERWRITE, or drop them first.");
    }
    // No row may expire while it waits in the staging table.
    Map<String, String> options =
        Maps.filterKeys(
            declared.options(),
            name ->
                !List.of(CreationOptions.EXPIRE, TableOptions.REGION, "regionpath").contains(name));
    return new CatalogTables(tables.options().without(Setting.TIME_TO_LIVE))
        .create(
            new TableDeclaration(
                stagingPath,
                declared.schema(),
                options,
                declared.properties(),
                declared.partitions(),
                declared.provider()))
        .orElseThrow();
  }

  /**
   * Returns whether another region is colocated with the table being replaced. A region that cannot
   * be opened, such as a local region, is not partitioned and so cannot be colocated.
   */
  private boolean isColocatedChild(String other) {
    try {
      return tables.regions().colocatedWith(other).equals(path);
    } catch (GridException unusable) {
      return false;
    }
  }

  void swap() {
    Map<String, String> marked = new TreeMap<>(declared.properties());
    marked.put(StoredTableDefinition.FILLED_FROM, sqlName(stagingPath));
    RegionChange.Create replacement =
        tables.plan(
            new TableDeclaration(
                path,
                declared.schema(),
                declared.options(),
                marked,
                declared.partitions(),
                declared.provider()));
    try {
      TableRegions regions = tables.regions();
      GemFireTable table =
          regions.underDdlLock(
              path,
              () -> {
                mayHaveDestroyedOldRows = true;
                regions.find(path).ifPresent(regions::destroy);
                return tables.load(regions.create(replacement));
              });
      SparkSession spark = SparkSession.active();
      DataFrameSaver.save(
          TableSpec.of(spark, table.options().with(writeOptions), declared.schema(), null),
          spark.table(sqlName(stagingPath)),
          SaveMode.Append);
      regions.redefine(
          path,
          filled ->
              new AlterTablePlan(path, filled)
                  .apply(List.of(TableChange.removeProperty(StoredTableDefinition.FILLED_FROM))));
    } catch (Exception failure) {
      throw JobFailures.of(
          mayHaveDestroyedOldRows
              ? "Table "
                  + path
                  + " was not fully replaced. All its new rows are in "
                  + sqlName(stagingPath)
                  + ": replace it again, selecting from that table, and then drop that one."
              : "Table " + path + " was not replaced.",
          failure);
    }
    tables.regions().drop(stagingPath);
  }

  /**
   * Drops the staging table, unless the old region may already be destroyed. In that case the
   * staging table may hold the only complete copy of the rows.
   */
  void abandon() {
    if (!mayHaveDestroyedOldRows) {
      tables.regions().drop(stagingPath);
    }
  }

  private String sqlName(String regionPath) {
    return Splitter.on('/')
        .splitToStream(regionPath.substring(1))
        .map(TableColumns::quoted)
        .collect(Collectors.joining(".", TableColumns.quoted(catalog) + ".", ""));
  }
}
