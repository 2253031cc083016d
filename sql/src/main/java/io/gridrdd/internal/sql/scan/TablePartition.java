package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.rdd.ExecutorHosts;
import io.gridrdd.internal.rdd.RegionSource;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.wire.ColumnForm;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The split that one task reads. The runtime filter travels here, because Spark supplies it only
 * after it has created the reader factory.
 */
public class TablePartition implements InputPartition, RegionSource {
  private static final long serialVersionUID = 1L;

  final ReadPlan.PlannedSplit split;
  final Condition runtimeFilter;
  private final transient PlannedRegion region;
  private final transient SparkContext spark;

  /** The columns of a row table's scan, which only the driver has. */
  transient @Nullable TableColumns shown;

  public TablePartition(
      ReadPlan.PlannedSplit split,
      Condition runtimeFilter,
      PlannedRegion region,
      SparkContext spark) {
    this.split = split;
    this.runtimeFilter = runtimeFilter;
    this.region = region;
    this.spark = spark;
  }

  public ReadPlan.PlannedSplit split() {
    return split;
  }

  public Condition runtimeFilter() {
    return runtimeFilter;
  }

  @Override
  public PlannedRegion region() {
    return region;
  }

  @Override
  public @Nullable ColumnForm columns() {
    if (shown == null || shown.areRaw()) {
      return null;
    }
    List<Column> ofValue =
        shown.all().stream().filter(column -> !TableColumns.isKey(column)).toList();
    return shown.hasWholeValue() ? formOf(ofValue.get(0)) : structOf(ofValue);
  }

  /**
   * Every form is sealed, because the objects that a job makes of the rows bring their own classes.
   */
  private static ColumnForm formOf(Column column) {
    List<Column> parts = column.children();
    return column.type() instanceof StructType
        ? structOf(parts)
        : parts.isEmpty()
            ? new ColumnForm(column.scalarType(), column.precision(), true, Map.of())
            : formOf(parts.get(parts.size() - 1));
  }

  private static ColumnForm structOf(List<Column> fields) {
    Map<String, ColumnForm> forms = new HashMap<>();
    fields.forEach(
        field -> forms.put(field.field().name().toLowerCase(Locale.ROOT), formOf(field)));
    return new ColumnForm(ScalarType.ANY, Precision.UNLIMITED, true, forms);
  }

  @Override
  public String[] preferredLocations() {
    return ExecutorHosts.preferredFor(split.server(), spark).toArray(String[]::new);
  }
}
