package io.gridrdd.internal.sql.table;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.StructType;

/** The few things that Spark has no public interface for, in one place. */
public final class SparkInternals {
  private SparkInternals() {}

  /** Without the conversion to Row, which passes dates through the JVM's time zone. */
  public static JavaRDD<InternalRow> rowsOf(Dataset<Row> frame) {
    // A new plan: the frame's own may have been capped by an earlier collect.
    return frame.select("*").queryExecution().toRdd().toJavaRDD();
  }

  public static Function<InternalRow, Row> toPublicRows(StructType schema) {
    scala.Function1<Object, Object> converter =
        CatalystTypeConverters.createToScalaConverter(schema);
    return row -> (Row) converter.apply(row);
  }

  /** Whether a DataFrame reads a region of that name, on any grid. */
  public static boolean reads(Dataset<Row> frame, JavaRDD<InternalRow> rows, String region) {
    // How a V1 table, a scan and an RDD show a region.
    return Pattern.compile(
            "(gemfire|region|GridRDD|GridRDD lookup in) " + Pattern.quote(region) + "(?![\\w/.-])")
        .matcher(
            frame.queryExecution().analyzed().treeString()
                + frame.queryExecution().executedPlan().treeString()
                + rows.toDebugString())
        .find();
  }

  private static Optional<QueryExecution> running() {
    return Optional.ofNullable(
            SparkSession.active().sparkContext().getLocalProperty("spark.sql.execution.root.id"))
        .map(id -> SQLExecution.getQueryExecution(Long.parseLong(id)));
  }

  /** Whether the action that is running brings all of one table, as it is, to the driver. */
  public static boolean isCollectingAWholeTable() {
    boolean isCheckpoint =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getMethodName().toLowerCase(Locale.ROOT).contains("checkpoint")));
    return !isCheckpoint
        && running()
            .map(QueryExecution::optimizedPlan)
            .filter(SparkInternals::isScanAlone)
            .isPresent();
  }

  private static boolean isScanAlone(LogicalPlan plan) {
    return plan.nodeName().equals("DataSourceV2ScanRelation");
  }

  static boolean isReplacingATable() {
    return running()
        .filter(query -> query.logical().nodeName().equals("ReplaceTableAsSelect"))
        .isPresent();
  }
}
