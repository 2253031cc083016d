package io.gridrdd.internal.sql.column;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.scan.PushdownScanBuilder;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Avg;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Plans the scan of a column table. */
public final class ColumnScanBuilder extends PushdownScanBuilder {
  private final ColumnTable table;
  private final TableVersion version;

  private @Nullable VectorAggregation aggregation;

  public ColumnScanBuilder(ResolvedTable.Columns table) {
    this(table, ColumnTable.of(table).versionForQuery());
  }

  ColumnScanBuilder(ResolvedTable.Columns resolved, TableVersion version) {
    super(resolved);
    table = ColumnTable.of(resolved);
    table.checkColumns();
    this.version = version;
  }

  @Override
  protected boolean mayOverflow(Avg average) {
    return VectorAggregation.mayOverflow(average, translator, version);
  }

  @Override
  protected boolean acceptAggregation(Aggregation wanted) {
    aggregation = VectorAggregation.of(wanted, translator, version);
    return aggregation != null;
  }

  @Override
  public ColumnScan build() {
    SparkJob job = SparkJob.in(table.expected().session().sparkContext());
    return new ColumnScan(
        table,
        version,
        aggregation == null
            ? readOfFields(job)
            : new ColumnRead(
                table.region(), condition, aggregation.query(), aggregation.schema(), job),
        describe());
  }

  /**
   * Plans a scan that returns columns and not aggregates. An array, map or struct column is stored
   * as one value, so it is read whole even if Spark needs only some of its fields.
   */
  private ColumnRead readOfFields(SparkJob job) {
    StructType schema = new StructType();
    List<String> fields = new ArrayList<>();
    for (StructField wanted : requiredSchema.fields()) {
      if (wanted.name().equals(TableColumns.ENTRY)) {
        schema = schema.add(wanted);
      } else {
        schema = schema.add(table.expected().schema().apply(wanted.name()));
        fields.add(requireNonNull(translator.columns().named(wanted.name())).field().name());
      }
    }
    return new ColumnRead(
        table.region(),
        condition,
        new BatchQuery.Fields(fields, limit, fields.size() < schema.size()),
        schema,
        job);
  }
}
