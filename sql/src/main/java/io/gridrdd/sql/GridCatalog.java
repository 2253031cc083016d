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
import io.gridrdd.internal.sql.source.PendingOverwrite;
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
  private TableOptions options = TableOptions.of(Map.of());

  /**
   * Creates an unconfigured catalog. Spark then configures it through {@link #initialize}. This
   * constructor does not contact a grid, and cannot fail.
   */
  public GridCatalog() {}

  /**
   * Configures the catalog from the settings under {@code spark.sql.catalog.<name>.}, and chooses
   * its grid.
   *
   * @throws GridException if an option is unknown or has an invalid value
   */
  @Override
  public void initialize(String catalogName, CaseInsensitiveStringMap given) {
    name = catalogName;
    options = TableOptions.of(given.asCaseSensitiveMap());
    SparkSession session = tables().session();
    identities.initialize(session, name);
    if (options.text(TableOptions.GRID).isEmpty()
        && options.grids(session).settings().grids().containsKey(Settings.gridId(name))) {
      options = options.with(Map.of(TableOptions.GRID, name));
    }
  }

  /** Returns the name under which the session registered this catalog. This method cannot fail. */
  @Override
  public String name() {
    return name;
  }

  /**
   * Reports that columns may have default values and, from Spark 4.1 on, that tables may declare
   * constraints. This method cannot fail.
   */
  @Override
  public Set<TableCatalogCapability> capabilities() {
    return Sets.union(
        Set.of(TableCatalogCapability.SUPPORT_COLUMN_DEFAULT_VALUE), TableConstraints.capability());
  }

  /** Returns {@code app}, the namespace of the top-level regions. This method cannot fail. */
  @Override
  public String[] defaultNamespace() {
    return new String[] {Namespaces.ROOT};
  }

  /**
   * Lists the top-level namespaces: {@code app}, those that CREATE NAMESPACE made, and each
   * top-level region that has subregions.
   *
   * @throws io.gridrdd.GridUnreachableException if no server answers
   */
  @Override
  public String[][] listNamespaces() throws NoSuchNamespaceException {
    return listNamespaces(new String[0]);
  }

  /**
   * Lists the namespaces that are directly inside a namespace.
   *
   * @throws NoSuchNamespaceException if the parent namespace does not exist
   */
  @Override
  public String[][] listNamespaces(String[] parent) throws NoSuchNamespaceException {
    return new Namespaces(tables()).list(parent);
  }

  /**
   * Returns the properties of a namespace, which are empty unless CREATE NAMESPACE made it.
   *
   * @throws NoSuchNamespaceException if the namespace does not exist
   */
  @Override
  public Map<String, String> loadNamespaceMetadata(String[] namespace)
      throws NoSuchNamespaceException {
    return new Namespaces(tables()).properties(namespace);
  }

  /**
   * Creates a namespace. Its tables will be top-level regions, whose names start with its own.
   *
   * @throws NamespaceAlreadyExistsException if the namespace exists
   * @throws GridException if the catalog is read-only, a table has the name, or a property is a
   *     location or looks like a secret
   */
  @Override
  public void createNamespace(String[] namespace, Map<String, String> properties)
      throws NamespaceAlreadyExistsException {
    new Namespaces(tables()).create(namespace, properties);
  }

  /**
   * Sets or removes properties of a namespace.
   *
   * @throws NoSuchNamespaceException if the namespace does not exist
   * @throws GridException if the catalog is read-only, CREATE NAMESPACE did not make the namespace,
   *     or a property looks like a secret
   */
  @Override
  public void alterNamespace(String[] namespace, NamespaceChange... changes)
      throws NoSuchNamespaceException {
    new Namespaces(tables()).alter(namespace, changes);
  }

  /**
   * Drops a namespace and returns true. With {@code cascade}, this also drops the namespace's
   * tables with their data, and its views, functions and nested namespaces.
   *
   * @throws NoSuchNamespaceException if the namespace does not exist
   * @throws NonEmptyNamespaceException if the namespace is not empty and {@code cascade} is false
   * @throws GridException if the catalog is read-only, CREATE NAMESPACE did not make the namespace,
   *     or one of its tables cannot be dropped
   */
  @Override
  public boolean dropNamespace(String[] namespace, boolean cascade)
      throws NoSuchNamespaceException, NonEmptyNamespaceException {
    new Namespaces(tables()).drop(namespace, cascade);
    identities.forgetAll();
    return true;
  }

  /**
   * Lists the external tables in a namespace, and the regions there that the user may read. The
   * list is empty if the namespace does not exist.
   *
   * @throws io.gridrdd.GridUnreachableException if no server answers
   */
  @Override
  public Identifier[] listTables(String[] namespace) {
    return new Namespaces(tables()).listTables(namespace);
  }

  /**
   * Returns whether a name refers to a region or an external table.
   *
   * @throws io.gridrdd.GridUnreachableException if no server answers
   */
  @Override
  public boolean tableExists(Identifier table) {
    return tables().isTaken(table);
  }

  /**
   * Loads a region or an external table. The name {@code t.changes} loads the changes of table
   * {@code t}, for a stream.
   *
   * @throws NoSuchTableException if there is no such table. While Spark analyzes a statement, and a
   *     table has a similar name, an AnalysisException that suggests the name is thrown instead.
   * @throws GridException if no single schema fits the region's values
   */
  @Override
  public Table loadTable(Identifier table) throws NoSuchTableException {
    Optional<ChangesTable> changes = tables().changesNamed(table);
    return changes.isPresent() ? changes.get() : tables().load(table, identities);
  }

  /**
   * Loads a table as the target of a write. For a plain insert into an empty region, the table
   * accepts the columns of the inserted rows.
   *
   * @throws NoSuchTableException if there is no such table. While Spark analyzes a statement, and a
   *     table has a similar name, an AnalysisException that suggests the name is thrown instead.
   * @throws GridException if no single schema fits the region's values
   */
  @Override
  public Table loadTable(Identifier table, Set<TableWritePrivilege> privileges)
      throws NoSuchTableException {
    PendingOverwrite.note(table, privileges);
    GemFireTable loaded = tables().load(table, identities);
    return loaded.forWrite(
        privileges.contains(TableWritePrivilege.INSERT)
            && !privileges.contains(TableWritePrivilege.UPDATE));
  }

  private TableDeclaration declare(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    return TableDeclaration.of(tables().pathOf(table), schema, partitions, properties)
        .withDeclaredKey();
  }

  /**
   * Creates a table with a new region, or an external table if the options name another region.
   *
   * @throws TableAlreadyExistsException if the table exists
   * @throws GridException if the catalog is read-only, the namespace does not exist, or a column or
   *     an option is invalid
   */
  @Override
  public Table createTable(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    if (tableExists(table)) {
      throw new TableAlreadyExistsException(table);
    }
    return tables()
        .create(declare(table, schema, partitions, properties))
        .orElseThrow(() -> new TableAlreadyExistsException(table));
  }

  /**
   * Starts a CREATE TABLE AS SELECT. The table is created, and most of its options are checked,
   * when Spark starts the write.
   *
   * @throws TableAlreadyExistsException if the table exists
   * @throws GridException if the catalog is read-only, or the statement has a clause that a region
   *     cannot support
   */
  @Override
  public StagedTable stageCreate(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties)
      throws TableAlreadyExistsException {
    if (tableExists(table)) {
      throw new TableAlreadyExistsException(table);
    }
    return new PendingTable(
        tables(), name, declare(table, schema, partitions, properties), false, false);
  }

  /**
   * Starts a REPLACE TABLE. Nothing changes until Spark writes or commits the staged table.
   *
   * @throws GridException if the table does not exist, the catalog is read-only, or the statement
   *     has a clause that a region cannot support
   */
  @Override
  public StagedTable stageReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    if (!tableExists(table)) {
      throw new GridException(
          "Cannot replace table "
              + tables().pathOf(table)
              + ": there is none. Use CREATE OR REPLACE TABLE.");
    }
    return stageCreateOrReplace(table, schema, partitions, properties);
  }

  /**
   * Starts a CREATE OR REPLACE TABLE. Nothing changes until Spark writes or commits the staged
   * table.
   *
   * @throws GridException if the catalog is read-only, or the statement has a clause that a region
   *     cannot support
   */
  @Override
  public StagedTable stageCreateOrReplace(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    identities.forgetAll();
    return new PendingTable(
        tables(),
        name,
        declare(table, schema, partitions, properties),
        tableExists(table),
        PendingOverwrite.isSaveAsTable(table));
  }

  /**
   * Changes a table's columns or properties, and returns the changed table. Adding a column with a
   * DEFAULT also stores the default in every existing row.
   *
   * @throws NoSuchTableException if there is no such table
   * @throws GridException if the catalog is read-only, the table is a region that CREATE TABLE did
   *     not make, a change is not supported, or the default cannot be stored in every row
   */
  @Override
  public Table alterTable(Identifier table, TableChange... changes) throws NoSuchTableException {
    tables().alter(table, List.of(changes));
    ColumnDefaults.fill(tables().session(), name, table, List.of(changes));
    return loadTable(table);
  }

  /**
   * Drops a table, and destroys its region and data unless the table is external.
   *
   * @return false if there is no such table
   * @throws GridException if the catalog is read-only, CREATE TABLE did not make the region, or
   *     {@link #purgeTable} would refuse it too
   */
  @Override
  public boolean dropTable(Identifier table) {
    return tables().drop(tables().pathOf(table), false);
  }

  /**
   * Does the same as {@link #dropTable}, but also destroys a region that an application made.
   *
   * @return false if there is no such table
   * @throws GridException if the catalog is read-only, other regions depend on the region, it is a
   *     subregion or has the name of one, or a member that has its files is away
   */
  @Override
  public boolean purgeTable(Identifier table) {
    return tables().drop(tables().pathOf(table), true);
  }

  /**
   * Refuses to rename a table, because Geode cannot rename a region.
   *
   * @throws GridException always
   */
  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw new GridException(
        "Cannot rename table "
            + tables().pathOf(from)
            + ": Geode cannot rename a region. Use CREATE TABLE AS SELECT.");
  }

  /**
   * Lists the built-in function {@code bucket}, and the functions that CREATE FUNCTION stored in a
   * namespace.
   *
   * @throws io.gridrdd.GridUnreachableException if no server answers
   */
  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return Stream.concat(
            Stream.of(Identifier.of(new String[0], BucketFunction.NAME)),
            tables().namesOf(MetadataStore.Kind.FUNCTION, namespace).stream()
                .map(each -> Identifier.of(namespace, each)))
        .toArray(Identifier[]::new);
  }

  /**
   * Loads the built-in function {@code bucket}, or a function that CREATE FUNCTION stored.
   *
   * @throws NoSuchFunctionException if there is no such function
   */
  @Override
  public UnboundFunction loadFunction(Identifier function) throws NoSuchFunctionException {
    if (function.name().equalsIgnoreCase(BucketFunction.NAME)) {
      return new BucketFunction(DataTypes.NullType);
    }
    return new StoredFunction(
        tables().session().sparkContext(),
        function.name(),
        tables()
            .store()
            .find(MetadataStore.Kind.FUNCTION, tables().pathOf(function))
            .orElseThrow(() -> new NoSuchFunctionException(function)));
  }

  /** Spark passes a catalog no session, but makes the statement's session the active one. */
  CatalogTables tables() {
    return new CatalogTables(SparkSession.active(), options);
  }
}
