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
 * Spark's error for an unknown table, with the names of similar tables added.
 *
 * <p>Spark's analyzer discards the message of a NoSuchTableException and reports an error of its
 * own. This is that same error, thrown a little earlier.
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
   * Throws if a statement is being analyzed and a table has a similar name. Other callers, such as
   * saveAsTable, go on to create a missing table, and need Spark's usual exception.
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

  /** UNCACHE TABLE IF EXISTS is the one statement that looks a table up and does without it. */
  private static boolean statementAllowsMissingTable() {
    return SparkInternals.statementBeingAnalyzed()
        .filter(plan -> plan instanceof UncacheTable uncache && uncache.ifExists())
        .isPresent();
  }

  /** The suggestion ends the first line, which is all that a shell may show. */
  @Override
  public String message() {
    return super.message().replaceFirst("(?m)$", Matcher.quoteReplacement(" " + suggestion));
  }
}
