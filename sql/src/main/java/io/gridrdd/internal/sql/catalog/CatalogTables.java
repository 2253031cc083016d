package io.gridrdd.internal.sql.catalog;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.source.ChangesTable;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.TableChange;

/**
 * Finds, creates, alters and drops the tables of one grid. A table is a region, or an external
 * table that names one.
 */
public record CatalogTables(SparkSession session, TableOptions options) {
  ConfiguredGrids grids() {
    return options.grids(session);
  }

  TableRegions regions() {
    return new TableRegions(grids());
  }

  CatalogListing listing() {
    return CatalogListing.of(grids());
  }

  public MetadataStore store() {
    return MetadataStore.of(grids()).guardedBy(() -> options.checkWritable("change the catalog"));
  }

  /**
   * Returns the path that a name stands for, such as {@code /sales/orders}, whether or not it
   * exists.
   */
  public String pathOf(Identifier name) {
    return listing().pathOf(name);
  }

  /** Returns the names of the views or the functions that are directly in a namespace. */
  public List<String> namesOf(MetadataStore.Kind kind, String[] namespace) {
    CatalogListing listing = listing();
    return CatalogListing.namesIn(
        listing.pathOfNamespace(namespace), listing.metadata().of(kind).keySet().stream());
  }

  /**
   * Throws a {@link GridException} unless the namespace that would contain the named object exists.
   */
  public void checkNamespaceOf(Identifier name) {
    CatalogListing listing = listing();
    String namespace = listing.pathOfNamespace(name.namespace());
    if (!listing.hasNamespace(namespace)) {
      throw new GridException(
          String.format(
              "Cannot create %s: there is no namespace %s. Run CREATE NAMESPACE first.",
              name.name(), namespace));
    }
  }

  /**
   * Stores a view or a function. Returns false if it exists and {@code replace} is false. Its name
   * is checked under the lock, as another driver may have taken it or dropped its namespace.
   */
  public boolean store(
      MetadataStore.Kind kind, Identifier name, Map<String, String> entry, boolean replace) {
    options.checkWritable("change the catalog");
    return regions()
        .exclusively(
            MetadataStore.REGION,
            admin -> {
              checkNamespaceOf(name);
              return !(kind == MetadataStore.Kind.VIEW && exists(name))
                  && store().put(kind, pathOf(name), entry, replace);
            });
  }

  /**
   * Returns whether a name is not free for the statement that is running. Every region is a table
   * already, but CREATE EXTERNAL TABLE may give it options and columns under its own name.
   */
  public boolean isTaken(Identifier table) {
    return SparkInternals.isCreatingExternalTable(table)
        ? listing().externalTable(pathOf(table)).isPresent()
        : exists(table);
  }

  public boolean storesColumns(Identifier table) {
    CatalogListing listing = listing();
    return findRegion(listing, listing.pathOf(table))
        .flatMap(StoredTableDefinition::of)
        .filter(StoredTableDefinition::storesColumns)
        .isPresent();
  }

  public boolean exists(Identifier table) {
    CatalogListing listing = listing();
    String path = listing.pathOf(table);
    return listing.externalTable(path).isPresent() || findRegion(listing, path).isPresent();
  }

  private Optional<PlannedRegion> findRegion(CatalogListing listing, String path) {
    String region = listing.regionOf(path);
    return listing.isReserved(region) ? Optional.empty() : regions().find(region);
  }

  /** Opens the region of the table at a path. */
  PlannedRegion open(String path) {
    return grids().open(listing().regionOf(path), Access.READ);
  }

  /**
   * Loads a table, and gives it the identity by which Spark's cache matches it with earlier loads.
   * See {@link TableIdentities}.
   */
  public GemFireTable load(Identifier table, TableIdentities identities)
      throws NoSuchTableException {
    CatalogListing listing = listing();
    String path = listing.pathOf(table);
    Optional<GemFireTable> found =
        listing
            .externalTable(path)
            .map(entry -> ExternalTable.fromEntry(entry).load(this))
            .or(() -> findRegion(listing, path).map(this::load));
    if (found.isEmpty()) {
      MisspeltTableException.throwIfNameIsNear(listing, path);
      throw new NoSuchTableException(table);
    }
    return found.get().identifiedBy(identities.of(table, found.get()));
  }

  /**
   * Resolves a name of the form {@code t.changes} to the change stream of table {@code t}. Returns
   * nothing if the name has another form, if {@code t} does not exist, or if a real table has the
   * whole name.
   */
  public Optional<ChangesTable> changesNamed(Identifier name) {
    String[] parent = name.namespace();
    if (parent.length == 0 || !name.name().equalsIgnoreCase(ChangesTable.NAME) || exists(name)) {
      return Optional.empty();
    }
    return Optional.of(
            Identifier.of(Arrays.copyOf(parent, parent.length - 1), parent[parent.length - 1]))
        .filter(this::exists)
        .map(table -> loadExisting(pathOf(table)).changes(Map.of()));
  }

  GemFireTable load(PlannedRegion region) {
    Map<String, String> regionOptions =
        new HashMap<>(
            Map.of(TableOptions.REGION, region.path(), TableOptions.GRID, region.grid().id()));
    Optional<StoredTableDefinition> definition = StoredTableDefinition.of(region);
    if (definition.isEmpty()) {
      // The table gets a key_column only if all keys are of one scalar class. An empty region
      // without such a class is assumed to have String keys.
      TableSpec.keyClassOf(region)
          .or(
              () ->
                  Optional.<Class<?>>of(String.class)
                      .filter(unused -> region.layout().keyClasses().isEmpty()))
          .ifPresent(type -> regionOptions.put(TableOptions.KEY_CLASS, type.getName()));
    }
    TableOptions table = options.with(regionOptions).inCatalog().boundTo(region);
    SchemaInference inferred = SchemaInference.of(table, region);
    return new GemFireTable(
        table,
        inferred.schema(),
        inferred.stored(),
        definition.map(StoredTableDefinition::options).orElse(Map.of()));
  }

  /** Creates a table. Returns nothing if another driver created it first. */
  public Optional<GemFireTable> create(TableDeclaration declared) {
    options.checkWritable("create table " + declared.path());
    return ExternalTable.isDeclaredBy(declared)
        ? createExternal(declared, false)
        : createRegion(declared, false);
  }

  /**
   * Creates a table with a region of its own. Returns nothing if its name is taken.
   *
   * @param replacesExternal whether an external table of that name may exist, which the caller
   *     removes
   */
  Optional<GemFireTable> createRegion(TableDeclaration declared, boolean replacesExternal) {
    String path = declared.path();
    return regions()
        .exclusively(
            listing().regionOf(path),
            admin -> {
              RegionChange.Create change = plan(declared);
              CatalogListing listing = listing();
              return (!replacesExternal && listing.externalTable(path).isPresent())
                      || listing.regions().stream().anyMatch(change.path()::equalsIgnoreCase)
                      || regions().find(change.path()).isPresent()
                  ? Optional.empty()
                  : Optional.of(load(regions().create(change)));
            });
  }

  Optional<GemFireTable> createExternal(TableDeclaration declared, boolean replace) {
    String path = declared.path();
    checkName(path);
    ExternalTable external = ExternalTable.of(declared);
    GemFireTable table = external.load(this);
    return regions()
        .exclusively(
            MetadataStore.REGION,
            admin -> {
              checkName(path);
              checkHidesNoTable(path, table.options().region());
              return Optional.of(table)
                  .filter(
                      unused ->
                          store()
                              .put(
                                  MetadataStore.Kind.EXTERNAL_TABLE,
                                  path,
                                  external.toEntry(),
                                  replace));
            });
  }

  /**
   * An external table may have a region's name only if it stands for that region of an application.
   */
  private void checkHidesNoTable(String path, String target) {
    CatalogListing listing = listing();
    if (listing.regions().contains(listing.regionOf(path))
        && findRegion(listing, path)
            .filter(region -> !region.path().equals(target) || TableRegions.isMadeByCatalog(region))
            .isPresent()) {
      throw TableDeclaration.refusal(
          path,
          "the region of that name is a table already. Query it as it is, or choose another name");
    }
  }

  /**
   * Validates every part of a new table's declaration, and returns the change that creates the
   * table's region.
   */
  RegionChange.Create plan(TableDeclaration declared) {
    checkName(declared.path());
    Map<String, String> given = new TreeMap<>(declared.options());
    // A region option can only name the table's own region here, because naming another region
    // declares an external table. The option is therefore redundant, and is removed.
    given.keySet().removeIf(name -> name.equals(TableOptions.REGION) || name.equals("regionpath"));
    given.computeIfPresent(CreationOptions.COLOCATE_WITH, (unused, parent) -> pathOf(parent));
    String like = given.remove(TableDeclaration.LIKE);
    TableDeclaration plain = declared.withOptions(given);
    return new CreateTablePlan(
            grids(), listing(), like == null ? plain : plain.like(loadExisting(pathOf(like))))
        .toChange();
  }

  /**
   * Returns the path of a table that an option such as COLOCATE_WITH names. The option may give a
   * region path or a dotted SQL name.
   */
  private String pathOf(String name) {
    CatalogListing listing = listing();
    String asPath = listing.pathOf(Identifier.of(new String[0], name));
    List<String> parts = Splitter.on('.').splitToList(name);
    return listing.tables().anyMatch(asPath::equals)
        ? asPath
        : listing.pathOf(
            Identifier.of(
                parts.subList(0, parts.size() - 1).toArray(String[]::new),
                parts.get(parts.size() - 1)));
  }

  private GemFireTable loadExisting(String path) {
    return listing()
        .externalTable(path)
        .map(entry -> ExternalTable.fromEntry(entry).load(this))
        .orElseGet(() -> load(open(path)));
  }

  private void checkName(String path) {
    CatalogListing listing = listing();
    if (listing.isReserved(path)
        || listing
            .namespaces()
            .filter(path::equalsIgnoreCase)
            .anyMatch(name -> listing.kindOfNamespace(name).isPresent())
        || listing.metadata().of(MetadataStore.Kind.VIEW).containsKey(path)) {
      throw TableDeclaration.refusal(
          path, "a view, a namespace or the catalog's own metadata has that name. Choose another");
    }
    String parent = CatalogListing.parentOf(path);
    if (!listing.hasNamespace(parent)) {
      throw TableDeclaration.refusal(
          path, "there is no namespace " + parent + ". Run CREATE NAMESPACE first");
    }
  }

  public void alter(Identifier table, List<TableChange> changes) throws NoSuchTableException {
    CatalogListing listing = listing();
    String path = listing.pathOf(table);
    options.checkWritable("alter table " + path);
    if (!regions().exclusively(managedRegionOf(listing, path), admin -> alter(path, changes))) {
      throw new NoSuchTableException(table);
    }
  }

  /** Returns the region whose configuration holds a table. */
  private static String managedRegionOf(CatalogListing listing, String path) {
    return listing.externalTable(path).isPresent() ? MetadataStore.REGION : listing.regionOf(path);
  }

  private boolean alter(String path, List<TableChange> changes) {
    CatalogListing listing = listing();
    Optional<ExternalTable> external = listing.externalTable(path).map(ExternalTable::fromEntry);
    if (external.isPresent()) {
      if (changes.stream().anyMatch(TableChange.ColumnChange.class::isInstance)) {
        throw new GridException(
            "Cannot alter the columns of external table "
                + path
                + ": they are those of its declaration, its class or its region's data. Drop the"
                + " table, and create it again with the columns that you want.");
      }
      changes.forEach(
          change -> AlterTablePlan.changeProperties(path, external.get().properties(), change));
      return store().put(MetadataStore.Kind.EXTERNAL_TABLE, path, external.get().toEntry(), true);
    }
    if (findRegion(listing, path).isEmpty()) {
      return false;
    }
    regions()
        .redefine(
            grids().open(listing.regionOf(path), Access.WRITE),
            old -> new AlterTablePlan(session, path, old).apply(changes));
    return true;
  }

  /**
   * Drops a table, and destroys its region unless it is external. Returns false if there is no such
   * table.
   *
   * @param purges whether a region that the catalog did not make may be destroyed
   */
  public boolean drop(String path, boolean purges) {
    options.checkWritable("drop table " + path);
    CatalogListing listing = listing();
    return listing.externalTable(path).isPresent()
        ? store().remove(MetadataStore.Kind.EXTERNAL_TABLE, path)
        : findRegion(listing, path).isPresent() && regions().drop(listing.regionOf(path), purges);
  }
}
