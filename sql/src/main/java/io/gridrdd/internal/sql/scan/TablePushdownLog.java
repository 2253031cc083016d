package io.gridrdd.internal.sql.scan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.connector.expressions.Cast;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;

/**
 * Logs at debug level each part of a query that is not pushed down, and why. It names columns and
 * operators, but never a literal, which may be a user's data.
 */
public record TablePushdownLog(String region, PredicateTranslator translator) {
  static final String SUPPORTED_AGGREGATES =
      "they compute only COUNT, SUM, AVG, MIN and MAX, without DISTINCT";

  private static final Logger LOG = LogManager.getLogger(TablePushdownLog.class);

  void declinedFilter(Predicate predicate) {
    if (LOG.isDebugEnabled()) {
      Predicate cause = untranslatablePart(predicate);
      declined(
          "filter on " + columnsOf(predicate),
          whyNotComparable(Stream.of(cause.children()))
              .orElse("they cannot evaluate this " + cause.name() + " exactly as Spark does"));
    }
  }

  void declinedSort(Expression sortKey) {
    declined("top-N", whyNotComparable(Stream.of(sortKey)).orElse("it sorts by a constant"));
  }

  void declinedAggregation(Aggregation aggregation) {
    // For a column table, servers can aggregate some expressions, so being one is not the reason.
    boolean computesArithmetic = translator.isOfColumnTable();
    Stream<Expression> inputs =
        Stream.concat(
            Stream.of(aggregation.groupByExpressions()),
            Stream.of(aggregation.aggregateExpressions())
                .map(AggregateFunc::children)
                .flatMap(Stream::of)
                .filter(input -> input instanceof NamedReference || !computesArithmetic));
    String supported = SUPPORTED_AGGREGATES + ", of columns";
    declined(
        "aggregation",
        whyNotComparable(inputs)
            .orElse(
                computesArithmetic
                    ? supported + " and of arithmetic that can neither overflow nor round"
                    : supported));
  }

  void declined(String part, String reason) {
    LOG.debug("The servers will not run the {} for {}: {}.", part, region, reason);
  }

  /** Descends through AND, OR and NOT to the first predicate that cannot be translated. */
  private Predicate untranslatablePart(Predicate predicate) {
    for (Expression child : predicate.children()) {
      if (child instanceof Predicate part && translator.translate(part) == null) {
        return untranslatablePart(part);
      }
    }
    return predicate;
  }

  private Optional<String> whyNotComparable(Stream<Expression> inputs) {
    return inputs
        .filter(input -> !(input instanceof Literal<?>) && translator.comparable(input) == null)
        .findFirst()
        .map(
            input ->
                input instanceof NamedReference
                    ? "they do not compare the values of " + columnsOf(input) + " as Spark does"
                    : input instanceof Cast cast
                        ? "they do not cast " + columnsOf(input) + " to " + cast.dataType().sql()
                        : "they do not compute expressions of " + columnsOf(input));
  }

  private static List<String> columnsOf(Expression expression) {
    return Stream.of(expression.references())
        .map(column -> String.join(".", column.fieldNames()))
        .distinct()
        .sorted()
        .toList();
  }
}
