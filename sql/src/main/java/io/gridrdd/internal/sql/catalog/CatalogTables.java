package io.gridrdd.internal.sql.catalog;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.DdlLock;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Finds, creates, alters and drops the tables of one grid. Each table is a region. */
public record CatalogTables(TableOptions options) {
  private ConfiguredGrids grids() {
    return options.grids(SparkSession.active());
  }

  public MetadataStore store() {
    return MetadataStore.of(grids());
  }

  public List<String> paths() {
    return grids().singleGrid().overview().regions();
  }

  /** Finds a region, ignoring letter case unless that would match several regions. */
  public Optional<PlannedRegion> find(String path) {
    List<String> matches = paths().stream().filter(path::equalsIgnoreCase).toList();
    return grids().find(matches.size() == 1 ? matches.get(0) : path, Access.READ);
  }

  public GemFireTable load(PlannedRegion region) {
    Map<String, String> regionOptions =
        new HashMap<>(
            Map.of(TableOptions.REGION, region.path(), TableOptions.GRID, region.grid().id()));
    Optional<StoredTableDefinition> definition = StoredTableDefinition.of(region);
    if (definition.isEmpty()) {
      // The key is a column only if all keys are of one scalar class. An empty region gets strings.
      TableSpec.keyClassOf(region)
          .or(
              () ->
                  Optional.<Class<?>>of(String.class)
                      .filter(unused -> region.layout().keyClasses().isEmpty()))
          .ifPresent(type -> regionOptions.put(TableOptions.KEY_CLASS, type.getName()));
    }
    TableOptions table = options.with(regionOptions).inCatalog();
    SchemaInference inferred = SchemaInference.of(table, region);
    return new GemFireTable(
        table,
        inferred.schema(),
        inferred.stored(),
        definition.map(StoredTableDefinition::options).orElse(Map.of()));
  }

  /** Creates a table. Returns nothing if another driver created it first. */
  public Optional<GemFireTable> create(TableDeclaration declaration) {
    String path = declaration.path();
    RegionChange.Create change = new CreateTablePlan(grids(), declaration).toChange();
    return underDdlLock(
        path, () -> find(path).isPresent() ? Optional.empty() : Optional.of(createRegion(change)));
  }

  private <T> T underDdlLock(String path, Supplier<T> change) {
    return DdlLock.holding(grids().singleGrid(), path, change);
  }

  private GemFireTable createRegion(RegionChange.Create change) {
    String path = change.path();
    try {
      grids().singleGrid().change(change);
    } catch (GridException failure) {
      // The command may have created the region on some servers only. That remainder is removed, if
      // it is ours and empty.
      try {
        find(path)
            .filter(
                region ->
                    region.layout().traits().table().definition().equals(change.definition())
                        && region.layout().entries() == 0)
            .ifPresent(this::destroy);
      } catch (GridException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    return load(grids().open(path, Access.READ));
  }

  public GemFireTable addColumns(String path, List<TableChange> changes) {
    return underDdlLock(path, () -> addColumns(grids().open(path, Access.WRITE), changes));
  }

  private GemFireTable addColumns(PlannedRegion region, List<TableChange> changes) {
    StoredTableDefinition old =
        StoredTableDefinition.of(region)
            .filter(unused -> !region.layout().traits().table().hasOtherListeners())
            .orElseThrow(
                () ->
                    new GridException(
                        "Cannot alter "
                            + region
                            + ": it was not made by CREATE TABLE, or has been given cache"
                            + " listeners, which this would remove. Its columns follow its data;"
                            + " write rows with the new column."));
    StructType schema = old.schema();
    for (TableChange change : changes) {
      if (!(change instanceof TableChange.AddColumn add)
          || add.fieldNames().length > 1
          || add.position() != null
          || !add.isNullable()
          || add.fieldNames()[0].equalsIgnoreCase(TableColumns.KEY)
          || TableColumns.of(schema, null).hasWholeValue()) {
        throw new GridException(
            "Cannot alter "
                + region
                + " in that way. ALTER TABLE can add a top-level column that may be null, at the"
                + " end of a table of named columns.");
      }
      StructField column = DataTypes.createStructField(add.fieldNames()[0], add.dataType(), true);
      if (add.defaultValue() != null) {
        String sql = add.defaultValue().getSql();
        column = column.withCurrentDefaultValue(sql).withExistenceDefaultValue(sql);
      }
      schema = schema.add(add.comment() == null ? column : column.withComment(add.comment()));
    }
    CreateTablePlan.checkColumns(schema);
    region
        .grid()
        .change(
            new RegionChange.Redefine(
                region.path(),
                new StoredTableDefinition(schema, old.keys(), old.options()).toStored()));
    return load(grids().open(region.path(), Access.READ));
  }

  /** Destroys a table's region. Returns false if there is no such table. */
  public boolean drop(String path) {
    return find(path).isPresent()
        && underDdlLock(
            path,
            () -> {
              Optional<PlannedRegion> region = find(path);
              region.ifPresent(this::destroy);
              return region.isPresent();
            });
  }

  private void destroy(PlannedRegion region) {
    List<String> subregions =
        paths().stream().filter(path -> path.startsWith(region.path() + "/")).toList();
    if (!subregions.isEmpty()) {
      throw new GridException(
          "Cannot drop "
              + region
              + ": its subregions "
              + subregions
              + " would go with it. Drop them first.");
    }
    region.grid().change(new RegionChange.Destroy(region.path()));
  }
}
