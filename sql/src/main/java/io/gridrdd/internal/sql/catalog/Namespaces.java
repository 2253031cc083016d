package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.ObjectArrays;
import io.gridrdd.GridException;
import io.gridrdd.internal.transport.RegionChange;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.analysis.NamespaceAlreadyExistsException;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.NonEmptyNamespaceException;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.NamespaceChange;

/**
 * The namespaces of a catalog. A namespace is a region, and its tables are that region's
 * subregions.
 */
public record Namespaces(CatalogTables tables) {
  /**
   * The name under which the root namespace is listed. The root needs a name because Spark's
   * catalog API cannot parse an empty namespace.
   */
  public static final String ROOT = CatalogListing.ROOT_NAMES.get(0);

  private static String existing(CatalogListing listing, String[] namespace)
      throws NoSuchNamespaceException {
    String path = listing.pathOfNamespace(namespace);
    if (!listing.hasNamespace(path)) {
      throw new NoSuchNamespaceException(namespace);
    }
    return path;
  }

  public Identifier[] listTables(String[] namespace) {
    CatalogListing listing = tables.listing();
    String path = listing.pathOfNamespace(namespace);
    String[] shown =
        namespace.length == 0 && listing.pathOfNamespace(new String[] {ROOT}).isEmpty()
            ? new String[] {ROOT}
            : namespace;
    return listing.tableNamesIn(path).stream()
        .map(name -> Identifier.of(shown, name))
        .toArray(Identifier[]::new);
  }

  public String[][] list(String[] parent) throws NoSuchNamespaceException {
    CatalogListing listing = tables.listing();
    String path = existing(listing, parent);
    if (path.isEmpty() && parent.length > 0) {
      return new String[0][];
    }
    return Stream.concat(
            Stream.of(ROOT).filter(unused -> path.isEmpty()),
            CatalogListing.namesIn(path, listing.namespaces()).stream())
        .distinct()
        .map(name -> ObjectArrays.concat(parent, name))
        .toArray(String[][]::new);
  }

  public Map<String, String> properties(String[] namespace) throws NoSuchNamespaceException {
    CatalogListing listing = tables.listing();
    return listing
        .metadata()
        .of(MetadataStore.Kind.NAMESPACE)
        .getOrDefault(existing(listing, namespace), Map.of());
  }

  public void create(String[] namespace, Map<String, String> properties)
      throws NamespaceAlreadyExistsException {
    CatalogListing listing = tables.listing();
    String path = listing.pathOfNamespace(namespace);
    if (listing.hasNamespace(path)) {
      throw new NamespaceAlreadyExistsException(namespace);
    }
    tables.options().checkWritable("create namespace " + path);
    if (listing.isReserved(path)
        || listing.tables().anyMatch(path::equalsIgnoreCase)
        || properties.containsKey("location")) {
      throw new GridException(
          "Cannot create namespace "
              + path
              + ": a namespace is a new region. Leave any LOCATION out, and choose a name that no"
              + " table has.");
    }
    RegionChange.Create region =
        new RegionChange.Create(path, Map.of("type", "REPLICATE"), false, "");
    // Building the gfsh command validates the name before anything is stored. The metadata entry is
    // stored before the region is created, because an entry without its region has no effect.
    region.command();
    storeProperties(path, properties);
    tables
        .regions()
        .underDdlLock(
            path,
            () -> {
              tables.grids().singleGrid().change(region);
              return region;
            });
  }

  private void storeProperties(String path, Map<String, String> properties) {
    properties.keySet().forEach(name -> MetadataStore.checkNotSecret(name, "namespace " + path));
    tables.store().put(MetadataStore.Kind.NAMESPACE, path, properties, true);
  }

  private static void checkMadeByCatalog(CatalogListing listing, String path, String action) {
    if (!listing.isReserved(path)) {
      throw new GridException(
          "Cannot "
              + action
              + " namespace "
              + (path.isEmpty() ? ROOT : path)
              + ": CREATE NAMESPACE did not make it. Name its tables one by one instead.");
    }
  }

  public void alter(String[] namespace, NamespaceChange... changes)
      throws NoSuchNamespaceException {
    CatalogListing listing = tables.listing();
    String path = existing(listing, namespace);
    checkMadeByCatalog(listing, path, "alter");
    Map<String, String> properties = new TreeMap<>(properties(namespace));
    for (NamespaceChange change : changes) {
      if (change instanceof NamespaceChange.SetProperty set) {
        properties.put(set.property(), set.value());
      } else {
        properties.remove(((NamespaceChange.RemoveProperty) change).property());
      }
    }
    storeProperties(path, properties);
  }

  public void drop(String[] namespace, boolean cascade)
      throws NoSuchNamespaceException, NonEmptyNamespaceException {
    CatalogListing listing = tables.listing();
    String path = existing(listing, namespace);
    tables.options().checkWritable("drop namespace " + path);
    checkMadeByCatalog(listing, path, "drop");
    List<String> children =
        CatalogListing.namesIn(path, listing.namespaces().filter(listing::isReserved));
    List<String> tableNames = listing.tableNamesIn(path);
    Multimap<MetadataStore.Kind, String> others = ArrayListMultimap.create();
    for (MetadataStore.Kind kind : List.of(MetadataStore.Kind.VIEW, MetadataStore.Kind.FUNCTION)) {
      others.putAll(kind, tables.namesOf(kind, namespace));
    }
    if (!cascade && !(children.isEmpty() && tableNames.isEmpty() && others.isEmpty())) {
      throw new NonEmptyNamespaceException(namespace);
    }
    for (String child : children) {
      drop(ObjectArrays.concat(namespace, child), true);
    }
    others.forEach((kind, name) -> tables.store().remove(kind, path + "/" + name));
    tables.dropAll(tableNames.stream().map(name -> path + "/" + name).toList());
    tables.regions().drop(path);
    tables.store().remove(MetadataStore.Kind.NAMESPACE, path);
  }
}
