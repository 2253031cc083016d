package io.gridrdd.internal.sql.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.stored.FormatVersion;
import io.gridrdd.internal.wire.TableOrigin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * The definition of a table that the catalog created. It is stored in the region's configuration as
 * JSON in URL-safe Base64, so that it is safe in a gfsh command.
 *
 * @param options the options of the CREATE TABLE statement, which DESCRIBE shows
 */
public record StoredTableDefinition(
    StructType schema, KeyColumns keys, Map<String, String> options, FieldNames fields) {
  /** The entry of {@code options} that lists the columns of PARTITIONED BY. */
  public static final String SPARK_PARTITIONS = "partitioned.by";

  /**
   * The key in {@code options} that is present while REPLACE TABLE copies rows into this table. Its
   * value names the staging table that holds all the new rows.
   */
  public static final String FILLED_FROM = "filled.from";

  /**
   * The provider name of a column table. A column table's {@code options} have this value under the
   * key {@code provider}.
   */
  public static final String COLUMN_PROVIDER = "column";

  private static final int VERSION = 3;
  private static final ObjectMapper JSON = new ObjectMapper();

  public StoredTableDefinition(StructType schema, KeyColumns keys, Map<String, String> options) {
    this(schema, keys, options, FieldNames.UNCHANGED);
  }

  public static Optional<StoredTableDefinition> of(PlannedRegion region) {
    return Optional.of(region.layout().traits().table().definition())
        .filter(stored -> !stored.isEmpty())
        .map(stored -> parse(stored, region.toString()));
  }

  /** Returns the table's columns, each bound to the field that stores it. */
  public TableColumns columns() {
    return (storesColumns() ? TableColumns.ofFields(schema, false) : TableColumns.of(schema, null))
        .storedAs(fields.byColumn());
  }

  /**
   * Throws unless the table's entries can be used as raw rows. That excludes a table that holds raw
   * rows, as CREATE TABLE AS SELECT makes of a raw read: its columns would not fit the entries that
   * a raw write stores.
   */
  void checkSuitsRaw(PlannedRegion region) {
    if (storesColumns() || schema.sameType(RawColumns.SCHEMA)) {
      throw RawColumns.refusal(
          "use " + region,
          (storesColumns()
                  ? "it is a column table, whose entries are not rows"
                  : "the table's own rows are raw rows of a region")
              + ". Turn raw off for it");
    }
  }

  static StoredTableDefinition parse(String stored, String regionName) {
    try {
      JsonNode root = JSON.readTree(Base64.getUrlDecoder().decode(stored));
      FormatVersion.check("The definition of " + regionName, root.path("version").asInt(), VERSION);
      List<String> dropped = new ArrayList<>();
      root.path("droppedFields").forEach(name -> dropped.add(name.asText()));
      return new StoredTableDefinition(
          (StructType) DataType.fromJson(root.path("schema").toString()),
          new KeyColumns(
              List.of(JSON.treeToValue(root.path("key"), String[].class)),
              new PartitioningColumns(
                  List.of(JSON.treeToValue(root.path("partitionBy"), String[].class)),
                  List.of(JSON.treeToValue(root.path("sides"), Integer[].class)))),
          textsOf(root.path("options")),
          new FieldNames(textsOf(root.path("fields")), dropped));
    } catch (IOException | IllegalArgumentException e) {
      throw new GridException(
          "The definition of " + regionName + " is damaged. Drop the table and create it again.",
          e);
    }
  }

  private static Map<String, String> textsOf(JsonNode object) {
    Map<String, String> texts = new TreeMap<>();
    object.fieldNames().forEachRemaining(name -> texts.put(name, object.path(name).asText()));
    return texts;
  }

  /** Whether the region holds batches of columns, and not an entry for each row. */
  public boolean storesColumns() {
    return storesColumns(options);
  }

  public static boolean storesColumns(Map<String, String> options) {
    return COLUMN_PROVIDER.equals(options.get(TableCatalog.PROP_PROVIDER));
  }

  public static GridException hasNoChanges(PlannedRegion columnTable) {
    return new GridException(
        "Cannot stream "
            + columnTable
            + ": it is a column table, whose rows have no keys to follow. Stream a row table, or"
            + " read this one in a batch.");
  }

  /** Returns the columns of PARTITIONED BY, whose values a dynamic overwrite replaces together. */
  public List<String> sparkPartitionColumns() {
    return sparkPartitionColumns(options);
  }

  public static List<String> sparkPartitionColumns(Map<String, String> options) {
    return Splitter.on(',')
        .omitEmptyStrings()
        .splitToList(options.getOrDefault(SPARK_PARTITIONS, ""));
  }

  /** Throws while a replacement is filling the table, as a read would see only some of the rows. */
  void checkComplete(PlannedRegion region) {
    String source = options.get(FILLED_FROM);
    if (source != null) {
      throw new GridException(
          String.format(
              "Cannot read %s: it is being replaced. If that statement is no longer running, all"
                  + " the new rows are in the table %s. Replace this table again, selecting from"
                  + " that one, and then drop that one.",
              region, source));
    }
  }

  public String toStored(TableOrigin origin) {
    try {
      ObjectNode root = JSON.createObjectNode().put("version", VERSION);
      // Servers expect the origin right after the version.
      root.put("id", origin.id());
      if (!origin.serversAway().isEmpty()) {
        root.set("serversAway", JSON.valueToTree(origin.serversAway()));
      }
      root.set("schema", JSON.readTree(schema.json()));
      root.set("key", JSON.valueToTree(keys.names()));
      root.set("partitionBy", JSON.valueToTree(keys.partitioning().columns()));
      root.set("sides", JSON.valueToTree(keys.partitioning().bucketCounts()));
      root.set("options", JSON.valueToTree(new TreeMap<>(options)));
      if (!fields.equals(FieldNames.UNCHANGED)) {
        root.set("fields", JSON.valueToTree(fields.byColumn()));
        root.set("droppedFields", JSON.valueToTree(fields.dropped()));
      }
      return Base64.getUrlEncoder().withoutPadding().encodeToString(JSON.writeValueAsBytes(root));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
