package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.Maps;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.wire.Access;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * An external table: another name for an existing region, with its own read options. The catalog
 * does not own the region, so dropping the table leaves the region in place.
 *
 * @param schema the declared columns, or null to infer them for each statement
 */
record ExternalTable(
    Map<String, String> options, Map<String, String> properties, @Nullable StructType schema) {
  private static final String SCHEMA = "schema";
  private static final String OPTION = "option.";
  private static final String PROPERTY = "property.";

  /**
   * Returns whether a declaration is for an external table, which it is if its options name a
   * region other than the table's own, or if it says EXTERNAL and they name any.
   */
  static boolean isDeclaredBy(TableDeclaration declared) {
    return namedRegion(declared)
        .filter(
            region ->
                declared.properties().containsKey(TableCatalog.PROP_EXTERNAL)
                    || !CatalogListing.flattened(region)
                        .equalsIgnoreCase(CatalogListing.flattened(declared.path())))
        .isPresent();
  }

  static Optional<String> namedRegion(TableDeclaration declared) {
    return TableOptions.of(
            Maps.filterKeys(
                declared.options(), name -> TableOptions.isKnown(name) || name.equals("path")))
        .namedRegion()
        .map(ConfiguredGrids::pathOf);
  }

  static ExternalTable of(TableDeclaration declared) {
    declared.checkProvider();
    for (String name : declared.options().keySet()) {
      MetadataStore.checkNotSecret(name, "table " + declared.path());
      if (CreationOptions.NAMES.contains(name) && !TableOptions.isKnown(name)) {
        throw CatalogErrors.creationOptionForExistingRegion(
            declared.path(), name, namedRegion(declared).orElse(""));
      }
    }
    declared
        .properties()
        .keySet()
        .forEach(name -> MetadataStore.checkNotSecret(name, "table " + declared.path()));
    if (!declared.partitions().isEmpty()) {
      throw TableDeclaration.refusal(
          declared.path(),
          "an existing region places its own rows. Leave PARTITIONED BY and CLUSTERED BY out");
    }
    return new ExternalTable(
        TableOptions.of(declared.options()).toMap(),
        declared.properties(),
        declared.schema().isEmpty() ? null : declared.schema());
  }

  static ExternalTable fromEntry(Map<String, String> entry) {
    String schema = entry.get(SCHEMA);
    return new ExternalTable(
        withPrefix(OPTION, entry),
        withPrefix(PROPERTY, entry),
        schema == null ? null : (StructType) DataType.fromJson(schema));
  }

  private static Map<String, String> withPrefix(String prefix, Map<String, String> entry) {
    return entry.keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .collect(Collectors.toMap(name -> name.substring(prefix.length()), entry::get));
  }

  Map<String, String> toEntry() {
    Map<String, String> entry = new TreeMap<>();
    options.forEach((name, value) -> entry.put(OPTION + name, value));
    properties.forEach((name, value) -> entry.put(PROPERTY + name, value));
    if (schema != null) {
      entry.put(SCHEMA, schema.json());
    }
    return entry;
  }

  GemFireTable load(CatalogTables catalog) {
    TableOptions table = catalog.options().with(options).inCatalog();
    PlannedRegion region = table.grids(catalog.session()).open(table.region(), Access.READ);
    SchemaInference columns =
        schema == null ? SchemaInference.of(table, region) : new SchemaInference(schema, null);
    Map<String, String> shown = new TreeMap<>(properties);
    options.forEach((name, value) -> shown.put(TableCatalog.OPTION_PREFIX + name, value));
    shown.put(TableCatalog.PROP_EXTERNAL, "true");
    GemFireTable loaded =
        new GemFireTable(
            table.with(Map.of(TableOptions.GRID, region.grid().id())),
            columns.schema(),
            columns.stored(),
            shown);
    return schema == null ? loaded : loaded.withDeclaredSchema();
  }
}
