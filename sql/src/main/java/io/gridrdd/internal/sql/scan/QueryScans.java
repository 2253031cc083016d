package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What the table scans of one query share while Spark plans it. */
public final class QueryScans {
  private static final Map<Object, QueryScans> BY_QUERY =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<List<Object>, ReadPlan> plans = new ConcurrentHashMap<>();
  private final Map<Map<String, String>, PlannedRegion> regions = new ConcurrentHashMap<>();
  private final Map<String, TableVersion> versions = new ConcurrentHashMap<>();
  private final RuntimeFilterBudget runtimeFilters = new RuntimeFilterBudget();

  private QueryScans() {}

  /** Returns the shared state of the query that this thread is planning. */
  public static QueryScans current() {
    return SparkInternals.queryBeingPlanned()
        .map(query -> BY_QUERY.computeIfAbsent(query, unused -> new QueryScans()))
        .orElseGet(QueryScans::new);
  }

  /** Asks the servers about a table's region once, however often the query names it. */
  public ResolvedTable resolve(TableSpec table) {
    return ResolvedTable.of(table, regionOf(table));
  }

  private PlannedRegion regionOf(TableSpec table) {
    return regions.computeIfAbsent(table.options().toMap(), unused -> table.open(Access.READ));
  }

  /** Reads a column table's manifest once, so that the whole query sees one version. */
  public TableVersion versionOf(PlannedRegion region, Supplier<TableVersion> reader) {
    return versions.computeIfAbsent(region.toString(), unused -> reader.get());
  }

  /**
   * Returns the read plan of a table. The table is checked against its region only once for the
   * query.
   */
  ReadPlan planOf(TableRead read) {
    return plans.computeIfAbsent(
        List.of(read.table().options().toMap(), read.table().schema()),
        unused -> read.plan(regionOf(read.table())));
  }

  RuntimeFilterBudget runtimeFilters() {
    return runtimeFilters;
  }
}
