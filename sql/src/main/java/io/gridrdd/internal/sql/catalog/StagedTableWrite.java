package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.Maps;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.DataFrameSaver;
import java.util.Map;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.sources.InsertableRelation;

/**
 * The destination of the rows of a CREATE or REPLACE TABLE, with the actions that complete or undo
 * the statement after the write.
 *
 * @param target the region to write, with the rows' columns
 * @param onCommit runs after all rows are written
 * @param onAbort runs after the write or the commit has failed
 */
record StagedTableWrite(TableSpec target, SaveMode mode, Runnable onCommit, Runnable onAbort) {
  private static void doNothing() {}

  static StagedTableWrite start(
      CatalogTables tables, String catalog, TableDeclaration declared, boolean replaces) {
    String path = declared.path();
    boolean replacesRegion = replaces && tables.listing().externalTable(path).isEmpty();
    if (ExternalTable.isDeclaredBy(declared)) {
      if (replacesRegion) {
        throw TableDeclaration.refusal(
            path,
            "a region has that name, and an external table cannot replace it. Drop it first, or"
                + " choose another name");
      }
      return intoExistingRegion(
          tables,
          declared,
          replaces ? SaveMode.Overwrite : SaveMode.ErrorIfExists,
          () -> {
            if (tables.createExternal(declared, replaces).isEmpty()) {
              throw createdMeanwhile(path);
            }
          });
    }
    if (replacesRegion && StoredTableDefinition.of(tables.open(path)).isEmpty()) {
      if (declared.storesColumns()) {
        throw TableDeclaration.refusal(
            path,
            "CREATE TABLE did not make the region of that name, so a column table cannot replace"
                + " it. Drop it first with PURGE, or choose another name");
      }
      // An application's region keeps its configuration, and only its entries are replaced.
      return intoExistingRegion(
          tables,
          declared.withOption(TableOptions.REGION, tables.listing().regionOf(path)),
          SaveMode.Overwrite,
          StagedTableWrite::doNothing);
    }
    // The option pdx.identity.fields configures the write and not the new region, so it is taken
    // out of the region's declaration.
    Map<String, String> writeOptions =
        Maps.filterKeys(declared.options(), TableOptions.IDENTITY::equals);
    TableDeclaration region =
        declared.withOptions(
            Maps.filterKeys(declared.options(), name -> !writeOptions.containsKey(name)));
    if (replacesRegion) {
      TableReplacement replacement = new TableReplacement(tables, catalog, region, writeOptions);
      return intoNewRegion(
          tables.session(),
          replacement.createStaging(),
          declared,
          writeOptions,
          replacement::swap,
          replacement::abandon);
    }
    GemFireTable made =
        tables
            .createRegion(region, replaces)
            .orElseThrow(
                () ->
                    replaces
                        ? TableDeclaration.refusal(
                            path,
                            "a region has the same name as that external table. Use INSERT"
                                + " OVERWRITE")
                        : createdMeanwhile(path));
    return intoNewRegion(
        tables.session(),
        made,
        declared,
        writeOptions,
        replaces
            ? () -> tables.store().remove(MetadataStore.Kind.EXTERNAL_TABLE, path)
            : StagedTableWrite::doNothing,
        () -> tables.regions().discard(made));
  }

  /** Starts a statement that has no query, and so writes no rows. */
  static StagedTableWrite startEmpty(
      CatalogTables tables, String catalog, TableDeclaration declared, boolean replaces) {
    if (replaces
        && tables.listing().externalTable(declared.path()).isEmpty()
        && StoredTableDefinition.of(tables.open(declared.path())).isEmpty()) {
      throw TableDeclaration.refusal(
          declared.path(),
          "CREATE TABLE did not make the region of that name, and replacing it would lose its"
              + " configuration. Drop it first with PURGE");
    }
    return start(tables, catalog, declared, replaces);
  }

  private static StagedTableWrite intoExistingRegion(
      CatalogTables tables, TableDeclaration declared, SaveMode mode, Runnable onCommit) {
    TableOptions options = tables.options().with(ExternalTable.of(declared).options());
    return new StagedTableWrite(
        TableSpec.of(tables.session(), options, declared.schema(), null),
        mode,
        onCommit,
        StagedTableWrite::doNothing);
  }

  private static StagedTableWrite intoNewRegion(
      SparkSession session,
      GemFireTable table,
      TableDeclaration declared,
      Map<String, String> writeOptions,
      Runnable onCommit,
      Runnable onAbort) {
    return new StagedTableWrite(
        TableSpec.of(session, table.options().with(writeOptions), declared.schema(), null),
        SaveMode.Append,
        onCommit,
        onAbort);
  }

  private static GridException createdMeanwhile(String path) {
    return TableDeclaration.refusal(path, "another driver has just created it");
  }

  /**
   * Returns the builder of the write. Newer versions of Spark call {@code truncate} when they
   * replace a table. The builder ignores the call, because {@code mode} already decides what
   * happens to the old rows.
   */
  WriteBuilder newWriteBuilder() {
    return new SupportsTruncate() {
      @Override
      public WriteBuilder truncate() {
        return this;
      }

      @Override
      public V1Write build() {
        return new V1Write() {
          @Override
          public InsertableRelation toInsertableRelation() {
            return (rows, unused) -> DataFrameSaver.save(target, rows, mode);
          }
        };
      }
    };
  }

  void commit() {
    onCommit.run();
  }

  void abort() {
    onAbort.run();
  }
}
