package io.gridrdd.internal.sql.extension;

import com.google.common.collect.ImmutableList;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.catalog.CatalogTables;
import io.gridrdd.internal.sql.spark.SessionCatalogs;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.CatalogPlugin;
import org.apache.spark.sql.connector.catalog.Identifier;

/**
 * Resolves the multipart names of tables, views and functions in a session, by Spark's rules.
 *
 * @param tablesOf gives the tables of a catalog, or nothing if the catalog is not a GridRDD catalog
 */
public record SessionNames(
    SparkSession spark, Function<CatalogPlugin, Optional<CatalogTables>> tablesOf) {
  /**
   * Resolves a name against the session's current catalog and namespace. Returns nothing unless the
   * name belongs to a GridRDD catalog. The named object need not exist.
   */
  Optional<GridName> inGrid(List<String> parts) {
    SessionCatalogs catalogs = new SessionCatalogs(spark);
    if (parts.size() == 2
        && parts.get(0).equalsIgnoreCase(spark.conf().get("spark.sql.globalTempDatabase"))) {
      return Optional.empty();
    }
    List<String> full = qualified(parts, catalogs.current().name(), catalogs.currentNamespace());
    Identifier identifier =
        Identifier.of(
            full.subList(1, full.size() - 1).toArray(String[]::new), full.get(full.size() - 1));
    return catalogs
        .find(full.get(0))
        .flatMap(tablesOf)
        .map(tables -> new GridName(full.get(0), tables, identifier));
  }

  /**
   * Resolves the name of a table or a view as {@link #inGrid} does, but returns nothing if a
   * temporary view has the name, because Spark gives temporary views precedence.
   */
  Optional<GridName> relationInGrid(List<String> parts) {
    return parts.size() == 1 && isTemporaryView(parts) ? Optional.empty() : inGrid(parts);
  }

  boolean isTemporaryView(List<String> parts) {
    return spark.sessionState().catalog().isTempView(ScalaBridge.toScala(parts));
  }

  /**
   * Returns a fully qualified name. A name without a catalog gets the given catalog, and a name of
   * a single part also gets the given namespace.
   */
  List<String> qualified(List<String> parts, String catalog, List<String> namespace) {
    if (parts.size() > 1 && new SessionCatalogs(spark).find(parts.get(0)).isPresent()) {
      return parts;
    }
    return ImmutableList.<String>builder()
        .add(catalog)
        .addAll(parts.size() == 1 ? namespace : List.of())
        .addAll(parts)
        .build();
  }
}
