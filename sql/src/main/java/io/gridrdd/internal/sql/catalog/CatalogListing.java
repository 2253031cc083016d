package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.client.ConfiguredGrids;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.Identifier;

/**
 * A snapshot of the regions and the stored metadata of a catalog, which resolves SQL names to
 * region paths.
 *
 * @param regions the paths of the regions that the user may read
 */
record CatalogListing(List<String> regions, MetadataStore.Contents metadata) {
  /**
   * The two names of the root namespace: SnappyData's default schema, and Spark's default database.
   * Only the first name is listed. If "default" were listed instead, {@code
   * spark.catalog().listTables()} would take it for the database of Spark's session catalog, and
   * list that catalog's tables.
   */
  static final List<String> ROOT_NAMES = List.of("app", "default");

  static CatalogListing of(ConfiguredGrids grids) {
    List<String> regions = grids.singleGrid().overview().regions();
    return new CatalogListing(regions, MetadataStore.of(grids).read(regions));
  }

  /**
   * Returns the region path of a namespace, which is empty for the root namespace. A leading "app"
   * or "default" means the root, unless a top-level region of that name is itself a namespace.
   */
  String pathOfNamespace(String[] namespace) {
    boolean startsAtRoot =
        namespace.length > 0
            && ROOT_NAMES.contains(namespace[0].toLowerCase(Locale.ROOT))
            && namespaces().noneMatch(("/" + namespace[0])::equalsIgnoreCase);
    String typed =
        Stream.of(namespace)
            .skip(startsAtRoot ? 1 : 0)
            .map(name -> "/" + name)
            .collect(Collectors.joining());
    return spelledAsIn(namespaces(), typed);
  }

  /**
   * Returns the region path for a table's name. If an existing table matches the name in another
   * letter case, the path has the existing table's spelling.
   */
  String pathOf(Identifier table) {
    return spelledAsIn(
        tables(), ConfiguredGrids.pathOf(pathOfNamespace(table.namespace()) + "/" + table.name()));
  }

  private static String spelledAsIn(Stream<String> known, String typed) {
    List<String> matches = known.filter(typed::equalsIgnoreCase).toList();
    return matches.size() == 1 ? matches.get(0) : typed;
  }

  /** Returns the paths of the regions that have subregions, or that CREATE NAMESPACE made. */
  Stream<String> namespaces() {
    return Stream.concat(
            regions.stream().map(CatalogListing::parentOf).filter(parent -> !parent.isEmpty()),
            regions.stream().filter(metadata.of(MetadataStore.Kind.NAMESPACE)::containsKey))
        .distinct();
  }

  boolean hasNamespace(String path) {
    return path.isEmpty() || namespaces().anyMatch(path::equals);
  }

  Stream<String> tables() {
    return Stream.concat(
            regions.stream().filter(path -> !isReserved(path)),
            metadata.of(MetadataStore.Kind.EXTERNAL_TABLE).keySet().stream())
        .distinct()
        .sorted();
  }

  /**
   * Returns whether a region is the metadata region or was made by CREATE NAMESPACE. Such regions
   * are not shown as tables.
   */
  boolean isReserved(String path) {
    return path.equalsIgnoreCase(MetadataStore.REGION)
        || (regions.contains(path) && metadata.of(MetadataStore.Kind.NAMESPACE).containsKey(path));
  }

  Optional<Map<String, String>> externalTable(String path) {
    return Optional.ofNullable(metadata.of(MetadataStore.Kind.EXTERNAL_TABLE).get(path));
  }

  /** Returns the names of the tables that are directly in a namespace. */
  List<String> tableNamesIn(String namespace) {
    return namesIn(namespace, tables());
  }

  static List<String> namesIn(String namespace, Stream<String> paths) {
    return paths
        .filter(path -> parentOf(path).equals(namespace))
        .map(path -> path.substring(namespace.length() + 1))
        .sorted()
        .toList();
  }

  static String parentOf(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }
}
