package io.gridrdd.internal.sql.catalog;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.Transform;

/**
 * Completes the declaration of an overwriting saveAsTable with what the old table had. A job that
 * refreshes a table's rows rarely repeats its key, and without the key later upserts would double
 * rows. Whatever the writer gives takes the place of the old value.
 */
final class KeptOptions {
  private KeptOptions() {}

  static TableDeclaration addTo(TableDeclaration given, CatalogTables tables) {
    Optional<Map<String, String>> external = tables.listing().externalTable(given.path());
    if (external.isPresent()) {
      return ofExternalTable(given, ExternalTable.fromEntry(external.get()));
    }
    return StoredTableDefinition.of(tables.open(given.path()))
        .map(definition -> ofDefinition(given, definition))
        .orElse(given);
  }

  private static TableDeclaration ofExternalTable(TableDeclaration given, ExternalTable old) {
    Map<String, String> options = new TreeMap<>(old.options());
    options.putAll(Maps.filterKeys(given.options(), name -> !TableOptions.isKnown(name)));
    // The round trip gives each option its one name, so that an alias replaces it too.
    options.putAll(
        TableOptions.of(Maps.filterKeys(given.options(), TableOptions::isKnown)).toMap());
    return new TableDeclaration(
        given.path(),
        given.schema(),
        options,
        old.properties(),
        given.partitions(),
        given.provider());
  }

  private static TableDeclaration ofDefinition(TableDeclaration given, StoredTableDefinition old) {
    // The format gemfire names this library, and not a kind of table.
    boolean storesColumns =
        given.storesColumns() || (old.storesColumns() && !"row".equalsIgnoreCase(given.provider()));
    Map<String, String> options =
        new TreeMap<>(Maps.filterKeys(old.options(), CreationOptions.NAMES::contains));
    if (!old.keys().names().isEmpty()) {
      // A key_column is the key without any option.
      options.putIfAbsent(TableOptions.PRIMARY_KEY, String.join(",", old.keys().names()));
    }
    options
        .entrySet()
        .removeIf(option -> StorageKindRules.whyRefused(storesColumns, option).isPresent());
    List<Transform> partitions = given.partitions();
    if (given.identityPartitions().isEmpty()) {
      partitions =
          Stream.concat(
                  old.sparkPartitionColumns().stream()
                      .map(column -> Expressions.identity(TableColumns.quoted(column))),
                  partitions.stream())
              .toList();
    }
    // The writer's bucketBy stands for two options, which it replaces.
    options.keySet().removeAll(given.withBucketsAsOptions().options().keySet());
    options.putAll(given.options());
    Map<String, String> properties = new TreeMap<>(old.options());
    properties.keySet().removeAll(CreationOptions.NAMES);
    List.of(
            TableCatalog.PROP_PROVIDER,
            StoredTableDefinition.SPARK_PARTITIONS,
            StoredTableDefinition.FILLED_FROM)
        .forEach(properties::remove);
    given.checkProvider();
    checkHasKey(given, options);
    return new TableDeclaration(
        given.path(),
        given.schema(),
        options,
        properties,
        partitions,
        storesColumns ? StoredTableDefinition.COLUMN_PROVIDER : given.provider());
  }

  private static void checkHasKey(TableDeclaration given, Map<String, String> options) {
    String key = options.get(TableOptions.PRIMARY_KEY);
    if (key == null || given.options().containsKey(TableOptions.PRIMARY_KEY)) {
      return;
    }
    TableColumns columns = TableColumns.of(given.schema(), null);
    if (Splitter.on(',')
        .trimResults()
        .splitToStream(key)
        .anyMatch(name -> columns.named(name) == null)) {
      throw CatalogErrors.rowsLackKey(given.path(), key);
    }
  }
}
