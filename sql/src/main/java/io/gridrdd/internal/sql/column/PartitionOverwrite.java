package io.gridrdd.internal.sql.column;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.WriteMetrics;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A dynamic overwrite of a column table. It replaces the rows whose PARTITIONED BY values occur in
 * the query's result, or the whole table if the table has no PARTITIONED BY.
 */
public final class PartitionOverwrite extends ColumnBatchWrite {
  private final ColumnTable target;

  private PartitionOverwrite(ColumnTable table, StructType rows, WriteMetrics metrics) {
    super(table, RowMapping.of(table, rows), table.definition().sparkPartitionColumns(), metrics);
    target = table;
  }

  public static BatchWrite of(ColumnTable table, StructType rows, WriteMetrics metrics) {
    checkPossible(table);
    return new PartitionOverwrite(table, rows, metrics);
  }

  static void checkPossible(ColumnTable table) {
    for (String name : table.definition().sparkPartitionColumns()) {
      if (translatorOf(table).hasValue(GemFireScan.reference(name), null) == null) {
        throw new GridException(
            String.format(
                "Cannot overwrite partitions of %s: the servers cannot compare the values of column"
                    + " %s. Use MERGE with WHEN NOT MATCHED BY SOURCE.",
                table.region().planned(), name));
      }
    }
  }

  private static PredicateTranslator translatorOf(ColumnTable table) {
    return new PredicateTranslator(table.definition().columns(), true);
  }

  @Override
  void removeRows(ColumnWrite write, List<ColumnWriter.Report> reports) {
    TableVersion version =
        SparkInternals.running(SQLExecution.EXECUTION_ID_KEY())
            .map(query -> write.versionReadBy(query.optimizedPlan()))
            .orElseGet(write.tableWrite()::versionAtStart);
    write.tableWrite().deleteWhere(version, conditionFor(target, reports));
  }

  /** Returns the condition that the rows of the reported partitions meet. */
  static Condition conditionFor(ColumnTable table, List<ColumnWriter.Report> reports) {
    List<String> names = table.definition().sparkPartitionColumns();
    PredicateTranslator translator = translatorOf(table);
    return names.isEmpty()
        ? Condition.always()
        : new Condition.Or(
            reports.stream()
                .flatMap(report -> report.partitions().stream())
                .distinct()
                .map(values -> isPartition(translator, names, values))
                .toList());
  }

  private static Condition isPartition(
      PredicateTranslator translator, List<String> names, List<@Nullable Object> values) {
    return new Condition.And(
        IntStream.range(0, values.size())
            .mapToObj(i -> hasValue(translator, GemFireScan.reference(names.get(i)), values.get(i)))
            .toList());
  }

  private static Condition hasValue(
      PredicateTranslator translator, NamedReference column, @Nullable Object reported) {
    Object value =
        reported instanceof String hex && translator.typeOf(column).equals(DataTypes.BinaryType)
            ? HexFormat.of().parseHex(hex)
            : reported;
    return requireNonNull(translator.hasValue(column, value));
  }
}
