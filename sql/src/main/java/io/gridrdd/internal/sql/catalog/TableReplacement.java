package io.gridrdd.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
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
import io.gridrdd.internal.wire.Access;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.jspecify.annotations.Nullable;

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
  private @Nullable GemFireTable staging;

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
    String region = tables.plan(declared).path();
    tables
        .regions()
        .exclusively(
            region,
            admin -> {
              admin.checkDestroyable(List.of(region));
              return region;
            });
    // No row may expire while it waits in the staging table.
    Map<String, String> options =
        Maps.filterKeys(
            declared.options(),
            name ->
                !List.of(CreationOptions.EXPIRE, TableOptions.REGION, "regionpath").contains(name));
    staging =
        new CatalogTables(tables.session(), tables.options().without(Setting.TIME_TO_LIVE))
            .create(
                new TableDeclaration(
                    stagingPath,
                    declared.schema(),
                    options,
                    declared.properties(),
                    declared.partitions(),
                    declared.provider()))
            .orElseThrow();
    return staging;
  }

  void swap() {
    Map<String, String> marked = new TreeMap<>(declared.properties());
    marked.put(StoredTableDefinition.FILLED_FROM, sqlName(stagingPath));
    TableDeclaration replacement =
        new TableDeclaration(
            path,
            declared.schema(),
            declared.options(),
            marked,
            declared.partitions(),
            declared.provider());
    GemFireTable table = null;
    try {
      table = recreate(replacement);
      fill(table);
    } catch (Exception failure) {
      if (table != null && isOvertaken(table, failure)) {
        mayHaveDestroyedOldRows = false;
        throw new ConcurrentChangeException(
            "Table "
                + path
                + " was not replaced: another statement dropped or replaced it at the same time."
                + " Run this one again, if its rows are to win.");
      }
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
    tables.regions().discard(requireNonNull(staging));
  }

  private GemFireTable recreate(TableDeclaration replacement) {
    TableRegions regions = tables.regions();
    return regions.exclusively(
        tables.listing().regionOf(path),
        admin -> {
          RegionChange.Create change = tables.plan(replacement);
          Optional<PlannedRegion> old = regions.find(change.path());
          if (old.isPresent()) {
            if (!TableRegions.isMadeByCatalog(old.get())) {
              throw new ConcurrentChangeException(
                  "An application has created a region of that name meanwhile.");
            }
            admin.checkDestroyable(List.of(change.path()));
            mayHaveDestroyedOldRows = true;
            admin.destroy(List.of(change.path()));
          }
          GemFireTable table = tables.load(regions.create(change));
          mayHaveDestroyedOldRows = true;
          return table;
        });
  }

  private void fill(GemFireTable table) {
    SparkSession spark = tables.session();
    TableSpec target =
        TableSpec.of(spark, table.options().with(writeOptions), declared.schema(), null);
    DataFrameSaver.save(target, spark.table(sqlName(stagingPath)), SaveMode.Append);
    TableRegions regions = tables.regions();
    regions.exclusively(
        table.options().region(),
        admin ->
            regions.redefine(
                target.open(Access.WRITE),
                filled ->
                    new AlterTablePlan(tables.session(), path, filled)
                        .apply(
                            List.of(
                                TableChange.removeProperty(StoredTableDefinition.FILLED_FROM)))));
  }

  /** Returns whether another statement has dropped or replaced the table that this one created. */
  private boolean isOvertaken(GemFireTable table, Exception failure) {
    try {
      return tables
          .regions()
          .find(table.options().region())
          .filter(table.options()::isFor)
          .isEmpty();
    } catch (GridException unknown) {
      failure.addSuppressed(unknown);
      return false;
    }
  }

  /**
   * Drops the staging table, unless the old region may already be destroyed. In that case the
   * staging table may hold the only complete copy of the rows.
   */
  void abandon() {
    if (!mayHaveDestroyedOldRows) {
      tables.regions().discard(requireNonNull(staging));
    }
  }

  private String sqlName(String regionPath) {
    return Splitter.on('/')
        .splitToStream(regionPath.substring(1))
        .map(TableColumns::quoted)
        .collect(Collectors.joining(".", TableColumns.quoted(catalog) + ".", ""));
  }
}
