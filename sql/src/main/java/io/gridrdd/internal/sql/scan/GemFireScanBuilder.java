package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.connector.expressions.NullOrdering;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownTopN;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Decides which parts of a query are pushed down. A part is accepted only if the servers give
 * exactly the result that Spark would. Each part that is declined is logged at debug level.
 */
public final class GemFireScanBuilder
    implements SupportsPushDownV2Filters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownTopN,
        SupportsPushDownAggregates {
  private static final int MAX_TOP_N = 10_000;

  private final TableSpec table;
  private final PredicateTranslator translator;
  private final TablePushdownLog log;
  private final List<Predicate> pushed = new ArrayList<>();
  private final Map<String, String> planDetails = new LinkedHashMap<>();
  private Condition condition = Condition.always();
  private StructType requiredSchema;
  private int limit = Integer.MAX_VALUE;
  private List<ScanOutput.SortKey> order = List.of();
  private @Nullable PushedAggregation aggregates;
  private boolean averagesLongs;
  private boolean mayBeFiltered = true;
  private @Nullable Supplier<MicroBatchStream> stream;

  public GemFireScanBuilder(TableSpec given) {
    table = given.forReading(QueryScans.current().regionOf(given));
    translator = new PredicateTranslator(table.columns());
    log = new TablePushdownLog(table.options().region(), translator);
    requiredSchema = table.schema();
  }

  /** Lets the scan be a stream's source, which Spark asks only after the scan is built. */
  public GemFireScanBuilder streamedBy(Supplier<MicroBatchStream> source) {
    stream = source;
    return this;
  }

  /** Makes the scan decline the filters that Spark works out while the query runs. */
  public GemFireScanBuilder withoutRuntimeFilters() {
    mayBeFiltered = false;
    return this;
  }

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
  public boolean pushTopN(SortOrder[] orders, int rows) {
    if (rows > MAX_TOP_N) {
      log.declined("top-N", "it asks for more than " + MAX_TOP_N + " rows");
      return false;
    }
    List<ScanOutput.SortKey> keys = new ArrayList<>();
    for (SortOrder each : orders) {
      Operand.Field field = translator.comparable(each.expression());
      if (field == null) {
        log.declinedSort(each.expression());
        return false;
      }
      keys.add(
          new ScanOutput.SortKey(
              field,
              each.direction() == SortDirection.DESCENDING,
              each.nullOrdering() == NullOrdering.NULLS_FIRST));
    }
    order = keys;
    limit = rows;
    planDetails.put("PushedTopN", rows + " by " + List.of(orders));
    return true;
  }

  @Override
  public boolean isPartiallyPushed() {
    return true;
  }

  /** Spark asks this before it splits an average into a sum and a count. */
  @Override
  public boolean supportCompletePushDown(Aggregation aggregation) {
    averagesLongs |= PushedAggregation.averagesLongs(aggregation, translator);
    return false;
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    if (averagesLongs) {
      log.declined("aggregation", "the sum behind an average of BIGINT values could overflow");
      return false;
    }
    aggregates = PushedAggregation.of(aggregation, translator);
    if (aggregates == null) {
      log.declinedAggregation(aggregation);
    } else {
      planDetails.put("PushedAggregates", List.of(aggregation.aggregateExpressions()).toString());
      planDetails.put("PushedGroupBy", List.of(aggregation.groupByExpressions()).toString());
    }
    return aggregates != null;
  }

  @Override
  public GemFireScan build() {
    if (aggregates != null) {
      return new GemFireScan(
          new TableRead(
              table,
              condition,
              aggregates.groups(),
              TableColumns.of(aggregates.schema(), null),
              Integer.MAX_VALUE),
          aggregates.schema(),
          planDetails,
          mayBeFiltered,
          null);
    }
    TableColumns columns = table.columns().prunedTo(requiredSchema);
    ScanOutput.Rows rows =
        new ScanOutput.Rows(
            columns.needsKeys(), columns.projection(), order.isEmpty() ? limit : Integer.MAX_VALUE);
    return new GemFireScan(
        order.isEmpty()
            ? new TableRead(table, condition, rows, columns, limit)
            : new TableRead(
                table,
                condition,
                new ScanOutput.TopN(rows, order, limit),
                columns,
                Integer.MAX_VALUE),
        requiredSchema,
        planDetails,
        mayBeFiltered,
        stream);
  }
}
