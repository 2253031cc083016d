package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.connector.catalog.StagedTable;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The staged target of a CREATE or REPLACE TABLE AS SELECT. Nothing is created until Spark asks for
 * the write builder, because the options of a DataFrame writer, such as the key columns, arrive
 * only then.
 */
public final class PendingTable implements StagedTable, SupportsWrite {
  private static final Logger LOG = LogManager.getLogger(PendingTable.class);

  private final CatalogTables tables;
  private final String catalog;
  private final TableDeclaration declared;
  private final boolean replaces;
  private final boolean keepsOptions;
  private @Nullable StagedTableWrite staged;

  /**
   * Stages a table, after checking that the catalog is writable. The declaration is checked later,
   * when the writer's options are known.
   *
   * @param replaces whether a table of this name exists, and is to be replaced
   * @param keepsOptions whether the options of a replaced table are to stay
   */
  public PendingTable(
      CatalogTables tables,
      String catalog,
      TableDeclaration declared,
      boolean replaces,
      boolean keepsOptions) {
    tables
        .options()
        .checkWritable((replaces ? "replace table " : "create table ") + declared.path());
    this.tables = tables;
    this.catalog = catalog;
    this.declared = declared;
    this.replaces = replaces;
    this.keepsOptions = replaces && keepsOptions;
  }

  @Override
  public String name() {
    return declared.path();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 has no other.
  public StructType schema() {
    return declared.schema();
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.V1_BATCH_WRITE, TableCapability.TRUNCATE);
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    TableDeclaration complete = withoutDefaultFormat(declared);
    Map<String, String> writeOptions = new HashMap<>();
    for (Map.Entry<String, String> option : info.options().asCaseSensitiveMap().entrySet()) {
      String name = CreationOptions.normalized(option.getKey());
      if (CreationOptions.NAMES.contains(name)
          || (TableOptions.isKnown(name) && !Settings.isSetting(name))) {
        complete = complete.withOption(name, option.getValue().strip());
      } else {
        writeOptions.put(option.getKey(), option.getValue());
      }
    }
    if (staged == null) {
      CatalogTables writing =
          new CatalogTables(tables.session(), tables.options().with(writeOptions));
      staged =
          StagedTableWrite.start(
              writing,
              catalog,
              keepsOptions ? KeptOptions.addTo(complete, writing) : complete,
              replaces);
    }
    return staged.newWriteBuilder();
  }

  /**
   * Removes the provider from a declaration if it is only the session's default format. A DataFrame
   * writer that was given no format passes that default, which is usually Parquet.
   */
  private TableDeclaration withoutDefaultFormat(TableDeclaration table) {
    String provider = table.provider();
    if (provider == null
        || provider.matches("(?i)gemfire|row|column")
        || !provider.equalsIgnoreCase(tables.session().conf().get("spark.sql.sources.default"))) {
      return table;
    }
    LOG.warn("Table {} is stored in a region, and not as {}.", table.path(), provider);
    return new TableDeclaration(
        table.path(),
        table.schema(),
        table.options(),
        table.properties(),
        table.partitions(),
        null);
  }

  @Override
  public void commitStagedChanges() {
    if (staged == null) {
      // Spark never asked for a write builder, so this is a REPLACE TABLE without a query.
      staged = StagedTableWrite.startEmpty(tables, catalog, declared, replaces);
    }
    staged.commit();
  }

  @Override
  public void abortStagedChanges() {
    if (staged != null) {
      staged.abort();
    }
  }

  /**
   * Reports no metrics. In Spark 4.3 a staged table inherits two default implementations of this
   * method, so the class must declare its own.
   */
  @SuppressWarnings("MissingOverride") // Spark 3.5 has no such method here.
  public CustomTaskMetric[] reportDriverMetrics() {
    return new CustomTaskMetric[0];
  }
}
