package io.gridrdd.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.source.GemFireTable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.types.StructType;

/**
 * Decides which loaded tables Spark's cache should treat as the same table.
 *
 * <p>After a write, Spark refreshes only the cached plans that spell the table's name as the write
 * did and have the same schema. Other cached plans would go stale. A table therefore gets a new
 * identity whenever it is loaded with a different spelling, schema or options, so that the older
 * cached plans never match again.
 */
public final class TableIdentities {
  private record Load(
      Identifier spelling, StructType schema, Map<String, String> options, Object identity) {}

  private final Map<String, Load> lastByRegion = new ConcurrentHashMap<>();

  Object of(Identifier spelling, GemFireTable table) {
    StructType schema = table.schema();
    Map<String, String> options = table.options().toMap();
    return requireNonNull(
            lastByRegion.compute(
                table.options().region(),
                (unused, last) ->
                    last != null
                            && last.spelling.equals(spelling)
                            && last.schema.equals(schema)
                            && last.options.equals(options)
                        ? last
                        : new Load(spelling, schema, options, new Object())))
        .identity;
  }

  /**
   * Forgets all identities, so that no cached plan matches a table that is loaded later. A replaced
   * table can have the same name, schema and options as before, but different rows.
   */
  public void forgetAll() {
    lastByRegion.clear();
  }
}
