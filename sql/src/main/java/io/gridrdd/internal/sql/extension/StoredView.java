package io.gridrdd.internal.sql.extension;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/**
 * A view's definition, as it is kept in the catalog's metadata store.
 *
 * @param catalog the name that the creating session had for the view's catalog; a reading session
 *     may use another name
 * @param scope the creating session's current catalog and namespace, against which the names in the
 *     query are resolved
 * @param queryColumns the names of the query's columns when the view was created
 * @param columns the view's names for those columns
 * @param notes the view's comments and properties, under the keys that they have in the stored
 *     entry
 * @param settings the creating session's values of the settings that decide what a query means
 */
record StoredView(
    String query,
    String catalog,
    List<String> scope,
    List<String> queryColumns,
    List<String> columns,
    Map<String, String> notes,
    Map<String, String> settings) {
  private static final List<String> SETTINGS =
      List.of(
          "spark.sql.session.timeZone",
          "spark.sql.ansi.enabled",
          "spark.sql.ansi.doubleQuotedIdentifiers",
          "spark.sql.caseSensitive",
          "spark.sql.timestampType",
          "spark.sql.parser.escapedStringLiterals",
          "spark.sql.decimalOperations.allowPrecisionLoss",
          "spark.sql.groupByOrdinal",
          "spark.sql.orderByOrdinal",
          "spark.sql.legacy.timeParserPolicy",
          "spark.sql.legacy.sizeOfNull");

  private static final ObjectMapper JSON = new ObjectMapper();

  static StoredView of(Map<String, String> entry) {
    return new StoredView(
        requireNonNull(entry.get("query")),
        requireNonNull(entry.get("catalog")),
        listIn(entry, "scope"),
        listIn(entry, "queryColumns"),
        listIn(entry, "columns"),
        Maps.filterKeys(entry, name -> name.startsWith("comment") || name.startsWith("property.")),
        Maps.filterKeys(entry, SETTINGS::contains));
  }

  static Map<String, String> settingsOf(SparkSession creator) {
    return Maps.toMap(SETTINGS, creator.conf()::get);
  }

  private static List<String> listIn(Map<String, String> entry, String name) {
    try {
      return List.of(JSON.readValue(entry.get(name), String[].class));
    } catch (IOException | IllegalArgumentException e) {
      throw new GridException(
          "A view's definition is damaged. Drop the view and create it again.", e);
    }
  }

  String toDdl(GridName name) {
    return columns.stream()
            .map(column -> TableColumns.quoted(column) + commentClause("comment." + column))
            .collect(Collectors.joining(", ", "CREATE VIEW " + name.toSql() + " (", ")"))
        + commentClause("comment")
        + " AS\n"
        + query;
  }

  private String commentClause(String note) {
    String comment = notes.get(note);
    return comment == null ? "" : " COMMENT " + TableSyntax.literal(comment);
  }

  Map<String, String> toEntry() {
    Map<String, String> entry = new TreeMap<>(notes);
    entry.putAll(settings);
    entry.put("query", query);
    entry.put("catalog", catalog);
    entry.put("scope", JSON.valueToTree(scope).toString());
    entry.put("queryColumns", JSON.valueToTree(queryColumns).toString());
    entry.put("columns", JSON.valueToTree(columns).toString());
    return entry;
  }
}
