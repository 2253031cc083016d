package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.connector.expressions.NullOrdering;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
import org.apache.spark.sql.connector.read.SupportsPushDownTopN;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.jspecify.annotations.Nullable;

/** Plans the scan of a row table, whose servers can also find the first rows in an order. */
public final class GemFireScanBuilder extends PushdownScanBuilder implements SupportsPushDownTopN {
  private static final int MAX_TOP_N = 10_000;

  private final TableSpec table;

  private List<ScanOutput.SortKey> order = List.of();
  private @Nullable PushedAggregation aggregates;
  private boolean mayBeFiltered = true;
  private @Nullable Supplier<MicroBatchStream> stream;

  public GemFireScanBuilder(ResolvedTable resolved) {
    super(resolved);
    table = resolved.table();
  }

  /**
   * Gives the scan a way to create a micro-batch stream. Spark reveals whether a scan is for a
   * stream only after the scan is built.
   */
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
  protected boolean mayOverflow(Avg average) {
    return PushedAggregation.mayOverflow(average, translator);
  }

  @Override
  protected boolean acceptAggregation(Aggregation aggregation) {
    aggregates = PushedAggregation.of(aggregation, translator);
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
          describe(),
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
        describe(),
        mayBeFiltered,
        stream);
  }
}
