package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.spark.SparkInternals;
import java.util.List;
import java.util.regex.Matcher;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.plans.logical.UncacheTable;
import org.apache.spark.sql.connector.catalog.Identifier;

/**
 * Spark's TABLE_OR_VIEW_NOT_FOUND error, with the names of similar tables added.
 *
 * <p>Spark's analyzer discards the message of a NoSuchTableException and raises
 * TABLE_OR_VIEW_NOT_FOUND itself. To keep the suggestion, the catalog throws that error before the
 * analyzer does.
 */
final class MisspeltTableException extends AnalysisException {
  private static final long serialVersionUID = 1L;

  private final String suggestion;

  private MisspeltTableException(String table, String suggestion) {
    super(
        "TABLE_OR_VIEW_NOT_FOUND",
        new NoSuchTableException(Identifier.of(new String[0], table)).messageParameters());
    this.suggestion = suggestion;
  }

  /**
   * Throws this exception if Spark is analyzing a statement and an existing table has a name
   * similar to the missing table's. Callers outside the analyzer, such as saveAsTable, go on to
   * create the missing table, and need Spark's usual NoSuchTableException.
   */
  static void throwIfNameIsNear(CatalogListing listing, String path) {
    String namespace = CatalogListing.parentOf(path);
    String name = path.substring(namespace.length() + 1);
    List<String> known = listing.tableNamesIn(namespace);
    if (SparkInternals.queryBeingPlanned().isPresent()
        && !NameSuggestions.nearest(name, known).isEmpty()
        && !listing.metadata().of(MetadataStore.Kind.VIEW).containsKey(path)
        && !statementAllowsMissingTable()) {
      ExceptionUtils.rethrow(
          new MisspeltTableException(name, NameSuggestions.forName(name, known)));
    }
  }

  /**
   * Returns whether the statement being analyzed is UNCACHE TABLE IF EXISTS, which is the only
   * statement that looks a table up and succeeds if the table is missing.
   */
  private static boolean statementAllowsMissingTable() {
    return SparkInternals.statementBeingAnalyzed()
        .filter(plan -> plan instanceof UncacheTable uncache && uncache.ifExists())
        .isPresent();
  }

  /**
   * Returns Spark's message with the suggestion at the end of its first line, because a shell may
   * show only that line.
   */
  @Override
  public String message() {
    return super.message().replaceFirst("(?m)$", Matcher.quoteReplacement(" " + suggestion));
  }
}
