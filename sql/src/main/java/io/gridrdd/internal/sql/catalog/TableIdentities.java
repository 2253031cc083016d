package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.MapMaker;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.types.StructType;

/**
 * Decides which loaded tables Spark's cache should treat as the same table.
 *
 * <p>After a write, Spark refreshes only the cached plans that spell the table's name as the write
 * did and have the same schema. Other cached plans would go stale. A table therefore gets a new
 * identity whenever it is loaded with a different spelling, schema or options, so that the older
 * cached plans never match again. The catalogs of one session share this record, as each is another
 * way to spell a name.
 */
public final class TableIdentities {
  private record Load(
      List<String> spelling, StructType schema, Map<String, String> options, Object identity) {}

  private static final Map<SparkSession, Map<List<String>, Load>> BY_SESSION =
      new MapMaker().weakKeys().makeMap();

  private String catalog = "";
  private Map<List<String>, Load> lastByRegion = new ConcurrentHashMap<>();

  /** Makes these the identities of a catalog of a session. */
  public void initialize(SparkSession session, String catalogName) {
    catalog = catalogName;
    lastByRegion = BY_SESSION.computeIfAbsent(session, unused -> lastByRegion);
  }

  Object of(Identifier name, GemFireTable table) {
    List<String> spelling =
        ImmutableList.<String>builder().add(catalog).add(name.namespace()).add(name.name()).build();
    List<String> region =
        List.of(table.options().text(TableOptions.GRID).orElse(""), table.options().region());
    Load fresh = new Load(spelling, table.schema(), table.options().toMap(), new Object());
    Load last = lastByRegion.putIfAbsent(region, fresh);
    if (last == null) {
      return fresh.identity;
    }
    if (last.spelling.equals(spelling)
        && last.schema.equals(fresh.schema)
        && last.options.equals(fresh.options)) {
      return last.identity;
    }
    lastByRegion.put(region, fresh);
    if (!last.spelling.equals(spelling)) {
      // From 4.1 on, Spark finds a cached table by its name alone.
      SparkInternals.uncache(last.spelling);
    }
    return fresh.identity;
  }

  /**
   * Forgets all identities, so that no cached plan matches a table that is loaded later. A replaced
   * table can have the same name, schema and options as before, but different rows.
   */
  public void forgetAll() {
    lastByRegion.clear();
  }
}
