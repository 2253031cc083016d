package io.gridrdd.sql;

import com.google.common.collect.Sets;
import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.sql.catalog.BucketFunction;
import io.gridrdd.internal.sql.catalog.CatalogTables;
import io.gridrdd.internal.sql.catalog.ColumnDefaults;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.catalog.Namespaces;
import io.gridrdd.internal.sql.catalog.PendingTable;
import io.gridrdd.internal.sql.catalog.TableDeclaration;
import io.gridrdd.internal.sql.catalog.TableIdentities;
import io.gridrdd.internal.sql.function.StoredFunction;
import io.gridrdd.internal.sql.source.ChangesTable;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.TableConstraints;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NamespaceAlreadyExistsException;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.analysis.NonEmptyNamespaceException;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.NamespaceChange;
import org.apache.spark.sql.connector.catalog.StagedTable;
import org.apache.spark.sql.connector.catalog.StagingTableCatalog;
import org.apache.spark.sql.connector.catalog.SupportsNamespaces;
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
public final class GridCatalog implements StagingTableCatalog, SupportsNamespaces, FunctionCatalog {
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
    return Sets.union(
        Set.of(TableCatalogCapability.SUPPORT_COLUMN_DEFAULT_VALUE), TableConstraints.capability());
  }

  @Override
  public String[] defaultNamespace() {
    return new String[] {Namespaces.ROOT};
  }

  @Override
  public String[][] listNamespaces() throws NoSuchNamespaceException {
    return listNamespaces(new String[0]);
  }

  @Override
  public String[][] listNamespaces(String[] parent) throws NoSuchNamespaceException {
    return new Namespaces(tables).list(parent);
  }

  @Override
  public Map<String, String> loadNamespaceMetadata(String[] namespace)
      throws NoSuchNamespaceException {
    return new Namespaces(tables).properties(namespace);
  }

  @Override
  public void createNamespace(String[] namespace, Map<String, String> properties)
      throws NamespaceAlreadyExistsException {
    new Namespaces(tables).create(namespace, properties);
  }

  @Override
  public void alterNamespace(String[] namespace, NamespaceChange... changes)
      throws NoSuchNamespaceException {
    new Namespaces(tables).alter(namespace, changes);
  }

  @Override
  public boolean dropNamespace(String[] namespace, boolean cascade)
      throws NoSuchNamespaceException, NonEmptyNamespaceException {
    new Namespaces(tables).drop(namespace, cascade);
    identities.forgetAll();
    return true;
  }

  @Override
  public Identifier[] listTables(String[] namespace) {
    return new Namespaces(tables).listTables(namespace);
  }

  @Override
  public boolean tableExists(Identifier table) {
    return tables.exists(table);
  }

  @Override
  public Table loadTable(Identifier table) throws NoSuchTableException {
    Optional<ChangesTable> changes = tables.changesNamed(table);
    return changes.isPresent() ? changes.get() : tables.load(table, identities);
  }

  @Override
  public Table loadTable(Identifier table, Set<TableWritePrivilege> privileges)
      throws NoSuchTableException {
    GemFireTable loaded = tables.load(table, identities);
    return privileges.contains(TableWritePrivilege.INSERT)
            && !privileges.contains(TableWritePrivilege.UPDATE)
        ? loaded.forInsert()
        : loaded;
  }

  private TableDeclaration declare(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    return TableDeclaration.of(tables.pathOf(table), schema, partitions, properties)
        .withDeclaredKey();
  }

  @Override
  public Table createTable(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    if (tableExists(table)) {
      throw new TableAlreadyExistsException(table);
    }
    return tables
        .create(declare(table, schema, partitions, properties))
        .orElseThrow(() -> new TableAlreadyExistsException(table));
  }

  @Override
  public StagedTable stageCreate(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    if (tableExists(table)) {
      throw new TableAlreadyExistsException(table);
    }
    return new PendingTable(tables, name, declare(table, schema, partitions, properties), false);
  }

  @Override
  public StagedTable stageReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    if (!tableExists(table)) {
      throw new GridException(
          "Cannot replace table "
              + tables.pathOf(table)
              + ": there is none. Use CREATE OR REPLACE TABLE.");
    }
    return stageCreateOrReplace(table, schema, partitions, properties);
  }

  @Override
  public StagedTable stageCreateOrReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    identities.forgetAll();
    return new PendingTable(
        tables, name, declare(table, schema, partitions, properties), tableExists(table));
  }

  @Override
  public Table alterTable(Identifier table, TableChange... changes) throws NoSuchTableException {
    tables.alter(table, List.of(changes));
    ColumnDefaults.fill(name, table, List.of(changes));
    return loadTable(table);
  }

  @Override
  public boolean dropTable(Identifier table) {
    return tables.drop(tables.pathOf(table));
  }

  /** A dropped region's data is always gone at once, so this is the same as {@link #dropTable}. */
  @Override
  public boolean purgeTable(Identifier table) {
    return dropTable(table);
  }

  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw new GridException(
        "Cannot rename table "
            + tables.pathOf(from)
            + ": Geode cannot rename a region. Use CREATE TABLE AS SELECT.");
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return Stream.concat(
            Stream.of(Identifier.of(new String[0], BucketFunction.NAME)),
            tables.namesOf(MetadataStore.Kind.FUNCTION, namespace).stream()
                .map(each -> Identifier.of(namespace, each)))
        .toArray(Identifier[]::new);
  }

  @Override
  public UnboundFunction loadFunction(Identifier function) throws NoSuchFunctionException {
    if (function.name().equalsIgnoreCase(BucketFunction.NAME)) {
      return new BucketFunction(DataTypes.NullType);
    }
    return new StoredFunction(
        function.name(),
        tables
            .store()
            .find(MetadataStore.Kind.FUNCTION, tables.pathOf(function))
            .orElseThrow(() -> new NoSuchFunctionException(function)));
  }

  CatalogTables tables() {
    return tables;
  }
}
