package io.gridrdd.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ClusterState;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.SettingType;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.TableOrigin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Turns a CREATE TABLE statement into a region's configuration. Every option is checked first, so
 * that a bad statement leaves nothing behind.
 */
final class CreateTablePlan {
  private static final int DEFAULT_BUCKETS = 113;
  private static final int DEFAULT_REDUNDANCY = 1;
  private static final Pattern EVICTION =
      Pattern.compile("(lrucount|lrumemsize)\\s+(\\S+)|lruheappercent");

  private final ConfiguredGrids grids;
  private final CatalogListing listing;
  private final String path;
  private final StructType schema;
  private final TableColumns columns;
  private final Map<String, String> given;
  private final TableDeclaration declared;
  private final Map<String, String> gfshOptions = new LinkedHashMap<>();

  CreateTablePlan(ConfiguredGrids grids, CatalogListing listing, TableDeclaration declaration) {
    this.grids = grids;
    this.listing = listing;
    declared = declaration.withBucketsAsOptions();
    path = declared.path();
    schema = declared.schema();
    given = declared.options();
    declared.checkProvider();
    if (schema.isEmpty()) {
      throw refusal(
          "it has no columns. List them, or name an existing region in the option "
              + TableOptions.REGION);
    }
    checkColumns(schema);
    columns = TableColumns.of(schema, null);
    given.keySet().forEach(this::checkOption);
    StorageKindRules.check(declared);
    declared
        .properties()
        .keySet()
        .forEach(name -> MetadataStore.checkNotSecret(name, "table " + path));
  }

  private void checkOption(String name) {
    if (!CreationOptions.NAMES.contains(name)) {
      throw CatalogErrors.notACreationOption(path, name);
    }
  }

  static void checkColumns(StructType schema) {
    SparkTypes.checkStorable(schema, "");
    if (Stream.of(schema.fieldNames()).anyMatch(TableColumns.ENTRY::equalsIgnoreCase)) {
      throw new GridException(
          "The column name " + TableColumns.ENTRY + " is reserved. Choose another.");
    }
  }

  private GridException refusal(String why) {
    return TableDeclaration.refusal(path, why);
  }

  RegionChange.Create toChange() {
    List<String> key = keyNames();
    PlannedRegion parent =
        given.containsKey(CreationOptions.COLOCATE_WITH)
            ? grids.open(listing.regionOf(given.get(CreationOptions.COLOCATE_WITH)), Access.READ)
            : null;
    List<String> sparkPartitions =
        declared.identityPartitions().isEmpty()
            ? List.of()
            : KeyColumns.parse(
                "PARTITIONED BY", String.join(",", declared.identityPartitions()), columns);
    boolean isPartitioned =
        declared.storesColumns()
            || given.containsKey(CreationOptions.PARTITION_BY)
            || given.containsKey(CreationOptions.BUCKETS)
            || !sparkPartitions.isEmpty();
    KeyColumns keys =
        new KeyColumns(
            key,
            isPartitioned
                ? PartitioningColumns.of(placingColumns(key, sparkPartitions), buckets(parent))
                : PartitioningColumns.NONE);
    keys.check(columns);
    new KeyColumns(sparkPartitions, PartitioningColumns.NONE).check(columns);
    if (!key.isEmpty() && !key.containsAll(keys.partitioning().columns())) {
      throw CatalogErrors.partitioningOutsideKey(path, keys.partitioning().columns(), key);
    }
    if (!isPartitioned && (parent != null || given.containsKey(CreationOptions.REDUNDANCY))) {
      throw refusal(
          "REDUNDANCY and COLOCATE_WITH are for partitioned tables. Add PARTITION_BY or BUCKETS");
    }
    boolean isPersistent = addStorageOptions();
    // gfsh allows a disk store only if the type's name says that the region uses a disk.
    String disk =
        isPersistent
            ? "_PERSISTENT"
            : given.containsKey(CreationOptions.EVICTION_BY) ? "_OVERFLOW" : "";
    gfshOptions.put("type", (isPartitioned ? "PARTITION" : "REPLICATE") + disk);
    String group = grids.singleGrid().settings().text(Setting.SERVER_GROUP);
    if (group != null && !group.isEmpty()) {
      gfshOptions.put("group", group);
    }
    if (isPartitioned) {
      addPartitioningOptions(parent, keys, isPersistent);
    }
    Map<String, String> kept = new TreeMap<>(declared.properties());
    kept.putAll(given);
    if (!sparkPartitions.isEmpty()) {
      kept.put(StoredTableDefinition.SPARK_PARTITIONS, String.join(",", sparkPartitions));
    }
    if (declared.storesColumns()) {
      kept.put(TableCatalog.PROP_PROVIDER, StoredTableDefinition.COLUMN_PROVIDER);
    }
    String region = listing.regionOf(path);
    TableOrigin origin =
        new TableOrigin(
            UUID.randomUUID().toString(),
            isPersistent && isPartitioned
                ? ClusterState.ofAll(grids.singleGrid()).serversAway()
                : List.of());
    RegionChange.Create change =
        new RegionChange.Create(
            region,
            gfshOptions,
            keys.isRouted() || declared.storesColumns(),
            new StoredTableDefinition(schema, keys, kept).toStored(origin));
    // Building the gfsh command validates the names that it contains. The result is not needed yet.
    change.command();
    return change;
  }

  /**
   * Chooses the columns that decide a row's bucket: those of the option PARTITION_BY, or else those
   * of Spark's PARTITIONED BY clause, or else the key. Each key must map to one bucket, so in a
   * table with a key, the PARTITIONED BY columns are used only if they are all part of the key.
   * Otherwise that clause only defines which rows a dynamic overwrite replaces.
   */
  private List<String> placingColumns(List<String> key, List<String> sparkPartitions) {
    String partitionBy = given.get(CreationOptions.PARTITION_BY);
    if (partitionBy == null) {
      return !sparkPartitions.isEmpty() && (key.isEmpty() || key.containsAll(sparkPartitions))
          ? sparkPartitions
          : key;
    }
    if (!partitionBy.matches("(?i)primary\\s+key")) {
      return KeyColumns.parse("PARTITION_BY", partitionBy, columns);
    }
    if (key.isEmpty()) {
      throw refusal(
          "PARTITION_BY is PRIMARY KEY, but it has no key. Name columns in PARTITION_BY, or in the"
              + " option "
              + TableOptions.PRIMARY_KEY);
    }
    return key;
  }

  private List<String> keyNames() {
    if (declared.storesColumns()) {
      return List.of();
    }
    String names =
        given.getOrDefault(
            TableOptions.PRIMARY_KEY,
            columns.named(TableColumns.KEY) == null ? "" : TableColumns.KEY);
    if (names.isEmpty() && !given.containsKey(TableOptions.PRIMARY_KEY)) {
      return List.of();
    }
    List<String> key = KeyColumns.parse(TableOptions.PRIMARY_KEY, names, columns);
    if (columns.named(TableColumns.KEY) != null
        && !(key.size() == 1 && key.get(0).equalsIgnoreCase(TableColumns.KEY))) {
      throw refusal("a column named " + TableColumns.KEY + " must be the whole key. Rename it");
    }
    return key;
  }

  private int buckets(@Nullable PlannedRegion parent) {
    return given.containsKey(CreationOptions.BUCKETS)
        ? SettingType.COUNT.parse("BUCKETS", given.get(CreationOptions.BUCKETS))
        : parent == null ? DEFAULT_BUCKETS : parent.layout().traits().bucketCount();
  }

  private void addPartitioningOptions(
      @Nullable PlannedRegion parent, KeyColumns keys, boolean isPersistent) {
    RegionTraits inherited = parent == null ? null : parent.layout().traits();
    int buckets = buckets(parent);
    String redundancy =
        given.getOrDefault(
            CreationOptions.REDUNDANCY,
            String.valueOf(
                inherited == null ? DEFAULT_REDUNDANCY : inherited.table().redundancy()));
    if (!redundancy.matches("[0-3]")) {
      throw refusal("REDUNDANCY is '" + redundancy + "'. Give 0, 1, 2 or 3");
    }
    if (parent != null && inherited != null) {
      StoredTableDefinition parentDefinition =
          StoredTableDefinition.of(parent)
              .filter(unused -> inherited.isPartitioned())
              .orElseThrow(
                  () ->
                      refusal(
                          "COLOCATE_WITH "
                              + parent.path()
                              + " is not a partitioned table of this catalog"));
      if (buckets != inherited.bucketCount()
          || Integer.parseInt(redundancy) != inherited.table().redundancy()
          || (isPersistent && !inherited.persistent())) {
        throw CatalogErrors.unlikeParent(path, parent.path(), inherited);
      }
      if (!typesOf(keys, columns)
          .equals(
              typesOf(parentDefinition.keys(), TableColumns.of(parentDefinition.schema(), null)))) {
        throw CatalogErrors.partitioningUnlikeParent(
            path,
            parent.path(),
            typesOf(parentDefinition.keys(), TableColumns.of(parentDefinition.schema(), null)));
      }
      gfshOptions.put("colocated-with", parent.path());
    }
    gfshOptions.put("total-num-buckets", String.valueOf(buckets));
    gfshOptions.put("redundant-copies", redundancy);
    String maxMemory = gfshOptions.get("eviction-max-memory");
    if (maxMemory != null) {
      // On a partitioned region, Geode ignores eviction-max-memory and evicts at local-max-memory.
      gfshOptions.put("local-max-memory", maxMemory);
    }
  }

  private static List<String> typesOf(KeyColumns keys, TableColumns columns) {
    return keys.partitioning().columns().stream()
        .map(name -> requireNonNull(columns.named(name)).type().sql())
        .toList();
  }

  /** Adds the options for disk, eviction and expiry. Returns whether the table is persistent. */
  private boolean addStorageOptions() {
    String persistent =
        given.getOrDefault(CreationOptions.PERSISTENT, "none").toLowerCase(Locale.ROOT);
    if (!persistent.matches("a?sync(hronous)?|true|none|false")) {
      throw refusal("PERSISTENT is '" + persistent + "'. Give SYNCHRONOUS or ASYNCHRONOUS");
    }
    boolean isPersistent = !persistent.matches("none|false");
    if (isPersistent) {
      if (!grids.singleGrid().overview().persistsPdx()) {
        throw refusal(
            "a persistent table needs persistent PDX types. Run gfsh's 'configure pdx"
                + " --disk-store=DEFAULT' and restart the servers");
      }
      // A column table's manifest must not reach the disk before the batches that it lists.
      boolean isSynchronous = !persistent.startsWith("async") || declared.storesColumns();
      gfshOptions.put("enable-synchronous-disk", String.valueOf(isSynchronous));
    }
    if (given.containsKey(CreationOptions.EVICTION_BY)) {
      addEvictionOptions(given.get(CreationOptions.EVICTION_BY));
    }
    if (!given.getOrDefault(CreationOptions.DISKSTORE, "").isEmpty()) {
      if (!isPersistent && !given.containsKey(CreationOptions.EVICTION_BY)) {
        throw refusal("DISKSTORE is for tables that use a disk. Add PERSISTENT or EVICTION_BY");
      }
      gfshOptions.put("disk-store", given.get(CreationOptions.DISKSTORE));
    }
    if (given.containsKey(CreationOptions.EXPIRE)) {
      gfshOptions.putAll(ExpiryOptions.forGfsh(given.get(CreationOptions.EXPIRE)));
    }
    return isPersistent;
  }

  /** Adds the gfsh options for EVICTION_BY. Evicted rows overflow to disk, so no row is lost. */
  private void addEvictionOptions(String text) {
    Matcher policy = EVICTION.matcher(text.toLowerCase(Locale.ROOT));
    if (!policy.matches()) {
      throw refusal(
          "EVICTION_BY is '"
              + text
              + "'. Give LRUCOUNT rows, LRUMEMSIZE megabytes, or LRUHEAPPERCENT");
    }
    gfshOptions.put("eviction-action", "overflow-to-disk");
    if (policy.group(1) != null) {
      gfshOptions.put(
          policy.group(1).equals("lrucount") ? "eviction-entry-count" : "eviction-max-memory",
          String.valueOf(SettingType.COUNT.parse("EVICTION_BY", policy.group(2))));
    }
  }
}
