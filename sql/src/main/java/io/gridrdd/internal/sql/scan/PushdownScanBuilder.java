package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.ResolvedTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.GeneralAggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Sum;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.StructType;

/**
 * Collects the parts of a query that row tables and column tables push down alike. A part is
 * accepted only if the servers give exactly the result that Spark would. Each part that is declined
 * is logged at debug level.
 */
public abstract class PushdownScanBuilder
    implements SupportsPushDownV2Filters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  protected final ResolvedTable resolved;
  protected final PredicateTranslator translator;
  protected final TablePushdownLog log;

  /** What EXPLAIN shows of the scan. */
  protected final Map<String, String> planDetails = new LinkedHashMap<>();

  protected Condition condition = Condition.always();
  protected StructType requiredSchema;
  protected int limit = Integer.MAX_VALUE;

  private final List<Predicate> pushed = new ArrayList<>();
  private boolean mayOverflow;
  private boolean isAggregationLogged;

  protected PushdownScanBuilder(ResolvedTable resolved) {
    this.resolved = resolved;
    translator = PredicateTranslator.of(resolved);
    log = new TablePushdownLog(resolved.region().path(), translator);
    requiredSchema = resolved.table().schema();
  }

  /** Whether the sum behind an average could overflow. */
  protected abstract boolean mayOverflow(Avg average);

  /**
   * Accepts an aggregation for pushdown, or returns false if the servers cannot compute it. Spark
   * has already split each average into a sum and a count.
   */
  protected abstract boolean acceptAggregation(Aggregation aggregation);

  @Override
  public Predicate[] pushPredicates(Predicate[] predicates) {
    List<Predicate> declined = new ArrayList<>();
    List<Condition> parts = new ArrayList<>();
    for (Predicate predicate : predicates) {
      Condition part = translator.translate(predicate);
      if (part == null) {
        declined.add(predicate);
        log.declinedFilter(predicate);
      } else {
        pushed.add(predicate);
        parts.add(part);
      }
    }
    condition = condition.and(new Condition.And(parts));
    planDetails.put("PushedFilters", "[" + NameSuggestions.abbreviate(pushed) + "]");
    return declined.toArray(Predicate[]::new);
  }

  @Override
  public Predicate[] pushedPredicates() {
    return pushed.toArray(Predicate[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    requiredSchema = required;
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    planDetails.put("PushedLimit", String.valueOf(rows));
    return true;
  }

  @Override
  public boolean isPartiallyPushed() {
    return true;
  }

  /**
   * Returns false, because servers compute only partial aggregates. Spark calls this method before
   * it splits each average into a sum and a count, so the averages are checked for overflow here.
   */
  @Override
  public boolean supportCompletePushDown(Aggregation aggregation) {
    mayOverflow |=
        Stream.of(aggregation.aggregateExpressions())
            .anyMatch(function -> function instanceof Avg average && mayOverflow(average));
    if (!isAggregationLogged
        && Stream.of(aggregation.aggregateExpressions())
            .anyMatch(PushdownScanBuilder::hasNoPartialResult)) {
      // Spark will not go on to call pushAggregation, so this is the only chance to say why.
      isAggregationLogged = true;
      log.declined("aggregation", TablePushdownLog.SUPPORTED_AGGREGATES);
    }
    return false;
  }

  private static boolean hasNoPartialResult(AggregateFunc function) {
    return function instanceof GeneralAggregateFunc
        || (function instanceof Count count && count.isDistinct())
        || (function instanceof Sum sum && sum.isDistinct())
        || (function instanceof Avg avg && avg.isDistinct());
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    if (mayOverflow) {
      log.declined("aggregation", "the sum behind an average could overflow");
      return false;
    }
    if (mayLoseAnEmptyCount(aggregation)) {
      log.declined("aggregation", "Spark 3 could turn a subquery's count of no rows into null");
      return false;
    }
    if (!acceptAggregation(aggregation)) {
      log.declinedAggregation(aggregation);
      return false;
    }
    planDetails.put("PushedAggregates", List.of(aggregation.aggregateExpressions()).toString());
    planDetails.put("PushedGroupBy", List.of(aggregation.groupByExpressions()).toString());
    return true;
  }

  /**
   * Spark groups a correlated subquery by its correlated columns, and gives a missing group the
   * aggregate's value for no rows. Spark 3 takes that from the sum that replaces a pushed count.
   */
  private boolean mayLoseAnEmptyCount(Aggregation aggregation) {
    return aggregation.groupByExpressions().length > 0
        && Stream.of(aggregation.aggregateExpressions())
            .anyMatch(function -> function instanceof Count || function instanceof CountStar)
        && resolved.table().session().version().startsWith("3.")
        && SparkInternals.mayHaveDecorrelated();
  }

  /** Returns the text that EXPLAIN shows for the scan. */
  protected String describe() {
    return resolved.region()
        + " "
        + planDetails.entrySet().stream()
            .map(part -> part.getKey() + ": " + part.getValue())
            .collect(Collectors.joining(", "));
  }
}
