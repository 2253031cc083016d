package io.gridrdd.sql;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.sql.catalog.BucketFunction;
import io.gridrdd.internal.sql.catalog.CatalogTables;
import io.gridrdd.internal.sql.catalog.ColumnDefaults;
import io.gridrdd.internal.sql.catalog.TableDeclaration;
import io.gridrdd.internal.sql.catalog.TableIdentities;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.StagedTable;
import org.apache.spark.sql.connector.catalog.StagingTableCatalog;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalogCapability;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.catalog.TableWritePrivilege;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A Spark catalog in which every region of one grid is a table. A subregion's parents are its
 * namespace.
 *
 * <pre>{@code
 * SparkSession spark =
 *     SparkSession.builder()
 *         .config("spark.gemfire-grid.main", "locator1[10334]")
 *         .config("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog")
 *         .getOrCreate();
 * spark.sql("SELECT * FROM grid.products WHERE price > 100").show();
 * }</pre>
 *
 * <p>Table options and settings for all of its tables go under {@code spark.sql.catalog.grid.}. If
 * the job has several grids, the catalog serves the one named by its option {@code grid}, or else
 * the one that has the catalog's name.
 *
 * <p>Spark calls the methods of this class. They throw a {@link
 * io.gridrdd.GridUnreachableException} if no server answers, a {@link
 * io.gridrdd.GridPermissionException} if the user lacks a right, and a {@link GridException} for a
 * statement that a region cannot carry out.
 */
@SuppressWarnings(
    "deprecation") // The methods that take a StructType are those that Spark 3.5 and 4 share.
public final class GridCatalog implements StagingTableCatalog, FunctionCatalog {
  private final TableIdentities identities = new TableIdentities();
  private String name = "";
  private CatalogTables tables = new CatalogTables(TableOptions.of(Map.of()));

  /** Creates a catalog that Spark then configures through {@link #initialize}. */
  public GridCatalog() {}

  @Override
  public void initialize(String catalogName, CaseInsensitiveStringMap given) {
    name = catalogName;
    TableOptions options = TableOptions.of(given.asCaseSensitiveMap());
    boolean namesAGrid =
        options.text(TableOptions.GRID).isEmpty()
            && options
                .grids(SparkSession.active())
                .settings()
                .grids()
                .containsKey(Settings.gridId(name));
    tables =
        new CatalogTables(namesAGrid ? options.with(Map.of(TableOptions.GRID, name)) : options);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Set<TableCatalogCapability> capabilities() {
    return Set.of(TableCatalogCapability.SUPPORT_COLUMN_DEFAULT_VALUE);
  }

  private static String pathOf(Identifier table) {
    return ConfiguredGrids.pathOf(String.join("/", table.namespace()) + "/" + table.name());
  }

  private PlannedRegion regionOf(Identifier table) throws NoSuchTableException {
    return tables.find(pathOf(table)).orElseThrow(() -> new NoSuchTableException(table));
  }

  @Override
  public Identifier[] listTables(String[] namespace) {
    String parent =
        Stream.of(namespace).map(part -> "/" + part).collect(Collectors.joining()) + "/";
    return tables.paths().stream()
        .filter(path -> path.startsWith(parent) && path.lastIndexOf('/') < parent.length())
        .map(path -> Identifier.of(namespace, path.substring(parent.length())))
        .toArray(Identifier[]::new);
  }

  @Override
  public boolean tableExists(Identifier table) {
    return tables.find(pathOf(table)).isPresent();
  }

  @Override
  public Table loadTable(Identifier table) throws NoSuchTableException {
    PlannedRegion region = regionOf(table);
    GemFireTable loaded = tables.load(region);
    return loaded.identifiedBy(identities.of(region, table, loaded.schema()));
  }

  @Override
  public Table loadTable(Identifier table, Set<TableWritePrivilege> privileges)
      throws NoSuchTableException {
    GemFireTable loaded = (GemFireTable) loadTable(table);
    return privileges.contains(TableWritePrivilege.INSERT)
            && !privileges.contains(TableWritePrivilege.UPDATE)
        ? loaded.forInsert()
        : loaded;
  }

  @Override
  public Table createTable(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    return create(table, schema, partitions, properties);
  }

  private GemFireTable create(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    if (tableExists(table)) {
      throw new TableAlreadyExistsException(table);
    }
    return tables
        .create(TableDeclaration.of(pathOf(table), schema, partitions, properties))
        .orElseThrow(() -> new TableAlreadyExistsException(table));
  }

  @Override
  public StagedTable stageCreate(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    return create(table, schema, partitions, properties).staged(() -> dropTable(table));
  }

  /**
   * Refused: the old region would be gone before the new rows are known, and they may come from it.
   */
  @Override
  public StagedTable stageReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    throw cannotReplace(table);
  }

  private static GridException cannotReplace(Identifier table) {
    return new GridException(
        "Cannot replace table "
            + pathOf(table)
            + " in one step. Use INSERT OVERWRITE, or DROP TABLE and CREATE TABLE.");
  }

  @Override
  public StagedTable stageCreateOrReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    try {
      return stageCreate(table, schema, partitions, properties);
    } catch (TableAlreadyExistsException exists) {
      throw cannotReplace(table);
    }
  }

  @Override
  public Table alterTable(Identifier table, TableChange... changes) throws NoSuchTableException {
    GemFireTable altered = tables.addColumns(regionOf(table).path(), List.of(changes));
    ColumnDefaults.fill(name, table, List.of(changes));
    return altered;
  }

  @Override
  public boolean dropTable(Identifier table) {
    return tables.drop(pathOf(table));
  }

  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw new GridException(
        "Cannot rename table "
            + pathOf(from)
            + ": Geode cannot rename a region. Use CREATE TABLE AS SELECT.");
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return new Identifier[] {Identifier.of(new String[0], BucketFunction.NAME)};
  }

  @Override
  public UnboundFunction loadFunction(Identifier function) throws NoSuchFunctionException {
    if (!function.name().equalsIgnoreCase(BucketFunction.NAME)) {
      throw new NoSuchFunctionException(function);
    }
    return new BucketFunction(DataTypes.NullType);
  }
}
