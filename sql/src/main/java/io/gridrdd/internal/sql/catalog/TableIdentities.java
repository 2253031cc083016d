package io.gridrdd.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.types.StructType;

/**
 * Decides which loaded tables Spark's cache should treat as the same table.
 *
 * <p>After a write, Spark refreshes only the cached plans that spell the table's name the same way
 * and have the same schema. Others would go stale. So a table gets a new identity whenever either
 * changes, and the older cached plans are never used again.
 */
public final class TableIdentities {
  private record Load(Identifier spelling, StructType schema, Object identity) {}

  private final Map<String, Load> lastByRegion = new ConcurrentHashMap<>();

  public Object of(PlannedRegion region, Identifier spelling, StructType schema) {
    return requireNonNull(
            lastByRegion.compute(
                region.toString(),
                (unused, last) ->
                    last != null && last.spelling.equals(spelling) && last.schema.equals(schema)
                        ? last
                        : new Load(spelling, schema, new Object())))
        .identity;
  }
}
