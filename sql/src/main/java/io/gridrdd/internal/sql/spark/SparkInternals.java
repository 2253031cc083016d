package io.gridrdd.internal.sql.spark;

import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.v2.V2TableWriteExec;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** The few things that Spark has no public interface for, in one place. */
public final class SparkInternals {
  private SparkInternals() {}

  /**
   * Runs an action on a frame's rows as one of Spark's own executions, so that its tasks have the
   * session's settings, and its listeners and observations hear when it ends. The rows are not
   * converted to Row, which would pass dates through the JVM's time zone.
   */
  public static <T> T execute(Dataset<Row> frame, Function<JavaRDD<InternalRow>, T> action) {
    // A new plan, as the frame's own keeps the shuffles and the layout of its earlier actions.
    QueryExecution query = frame.select("*").queryExecution();
    return SQLExecution.withNewExecutionId(
        query, Option.apply("save"), () -> action.apply(query.toRdd().toJavaRDD()));
  }

  public static Function<InternalRow, Row> toPublicRows(StructType schema) {
    scala.Function1<Object, Object> converter =
        CatalystTypeConverters.createToScalaConverter(schema);
    return row -> (Row) converter.apply(row);
  }

  /** An object that stands for the query that this thread is optimizing, if there is one. */
  public static Optional<Object> queryBeingPlanned() {
    Option<QueryPlanningTracker> tracker = QueryPlanningTracker.get();
    return tracker.isDefined() ? Optional.of(tracker.get()) : Optional.empty();
  }

  /** The query that this thread runs: the innermost or the outermost, as the property says. */
  public static Optional<QueryExecution> running(String idProperty) {
    return Optional.ofNullable(SparkSession.active().sparkContext().getLocalProperty(idProperty))
        .map(id -> SQLExecution.getQueryExecution(Long.parseLong(id)));
  }

  /** The rows that Spark is about to hand to a V2 write. Call when it asks for the writers. */
  public static Optional<RDD<InternalRow>> inputOfRunningWrite() {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .map(QueryExecution::executedPlan)
        .filter(V2TableWriteExec.class::isInstance)
        .map(write -> ((V2TableWriteExec) write).query().execute());
  }

  public static boolean isReplacingATable() {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .filter(query -> query.logical() instanceof ReplaceTableAsSelect)
        .isPresent();
  }
}
