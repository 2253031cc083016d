package io.gridrdd.internal.sql.spark;

import io.gridrdd.internal.rdd.RddErrors;
import io.gridrdd.internal.rdd.ScalaBridge;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.catalyst.expressions.DynamicPruningSubquery;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression$;
import org.apache.spark.sql.catalyst.optimizer.PullupCorrelatedPredicates;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.CreateTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.CurrentOrigin;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.v2.V2TableWriteExec;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** The few things that Spark has no public interface for, in one place. */
public final class SparkInternals {
  private static final ThreadLocal<@Nullable LogicalPlan> STATEMENT_WITHOUT_TEXT =
      new ThreadLocal<>();

  private SparkInternals() {}

  /**
   * Runs an action on a frame's rows as one of Spark's own executions, so that its tasks have the
   * session's settings, and its listeners and observations hear when it ends. The rows are not
   * converted to Row, which would pass dates through the JVM's time zone.
   */
  public static <T> T execute(Dataset<Row> frame, Function<JavaRDD<InternalRow>, T> action) {
    return execute(freshQueryOf(frame), action);
  }

  /** Runs an action on a query's rows, for a caller that must also see the plan that ran. */
  public static <T> T execute(QueryExecution query, Function<JavaRDD<InternalRow>, T> action) {
    return SQLExecution.withNewExecutionId(
        query, Option.apply("save"), () -> action.apply(query.toRdd().toJavaRDD()));
  }

  /**
   * Returns a new query for a frame's rows. The frame's own plan would reuse the shuffles and
   * bucket layout of its earlier actions.
   */
  public static QueryExecution freshQueryOf(Dataset<Row> frame) {
    return frame.select("*").queryExecution();
  }

  /**
   * Wraps an RDD as the streaming DataFrame that a V1 source returns for a micro-batch. The call
   * uses reflection, because Spark versions declare the method in different classes.
   */
  @SuppressWarnings("unchecked") // It returns a DataFrame.
  public static Dataset<Row> streamingFrameOf(
      SparkSession spark, RDD<InternalRow> rows, StructType schema) {
    try {
      return (Dataset<Row>)
          MethodUtils.invokeMethod(spark, "internalCreateDataFrame", rows, schema, true);
    } catch (ReflectiveOperationException e) {
      throw RddErrors.unsupportedSpark("stream a region", e);
    }
  }

  /**
   * Returns a dynamic pruning filter, which tests that {@code key} is among the values that the
   * plan {@code other} has for its join key at {@code index}. Spark computes those values while the
   * query runs. The expression is built by reflection, because its constructor differs between
   * Spark versions.
   */
  public static Expression runtimeFilter(
      Expression key,
      LogicalPlan other,
      List<Expression> otherKeys,
      int index,
      boolean onlyInBroadcast) {
    Constructor<?> constructor = DynamicPruningSubquery.class.getConstructors()[0];
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                key,
                other,
                ScalaBridge.toScala(otherKeys),
                constructor.getParameterTypes()[3] == int.class
                    ? index
                    : ScalaBridge.toScala(List.of(index)),
                onlyInBroadcast,
                NamedExpression$.MODULE$.newExprId()));
    arguments.addAll(
        Collections.nCopies(constructor.getParameterCount() - arguments.size(), Option.empty()));
    try {
      return (Expression) constructor.newInstance(arguments.toArray());
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw RddErrors.unsupportedSpark(
          "join by key lookups",
          ", or set spark.sql.optimizer.dynamicPartitionPruning.enabled to false",
          e);
    }
  }

  /**
   * Returns whether a plan shows the options of a V1 stream without redacting them. It does unless
   * Spark's node for such a stream has a description of its own, which Spark 3.5 and 4.0 lack.
   */
  public static boolean printsOptionsOfStreams() {
    try {
      return Stream.of(
              Class.forName("org.apache.spark.sql.execution.streaming.runtime.StreamingRelation")
                  .getDeclaredMethods())
          .noneMatch(method -> method.getName().equals("simpleString"));
    } catch (ClassNotFoundException isAnEarlierSpark) {
      return true;
    }
  }

  /**
   * Drops the cached plans that read a table under this full name, without loading the table. The
   * call uses reflection, because its parameters differ between Spark versions.
   */
  public static void uncache(List<String> name) {
    SparkSession spark = SparkSession.active();
    Object cache = spark.sharedState().cacheManager();
    for (Method method : cache.getClass().getMethods()) {
      if (method.getName().equals("uncacheTableOrView")) {
        Object[] arguments = {spark, ScalaBridge.toScala(name), true, false};
        try {
          method.invoke(cache, Arrays.copyOf(arguments, method.getParameterCount()));
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
          throw RddErrors.unsupportedSpark("uncache " + String.join(".", name), e);
        }
      }
    }
  }

  public static Function<InternalRow, Row> toPublicRows(StructType schema) {
    scala.Function1<Object, Object> converter =
        CatalystTypeConverters.createToScalaConverter(schema);
    return row -> (Row) converter.apply(row);
  }

  /**
   * Returns an object that identifies the query that this thread is analyzing or optimizing, if
   * any.
   */
  public static Optional<Object> queryBeingPlanned() {
    Option<QueryPlanningTracker> tracker = QueryPlanningTracker.get();
    return tracker.isDefined() ? Optional.of(tracker.get()) : Optional.empty();
  }

  /**
   * Adds an analyzer rule that runs before any name is resolved. Spark 3.5 has no such rules, and
   * gets none.
   */
  public static void injectBeforeResolution(
      SparkSessionExtensions extensions, scala.Function1<SparkSession, Rule<LogicalPlan>> rule) {
    try {
      MethodUtils.invokeMethod(extensions, "injectHintResolutionRule", rule);
    } catch (NoSuchMethodException isSpark3) {
      // It has no mergeInto() either, which the rule is for.
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a step of the analysis of a statement that has no SQL text. */
  public static <T> T whileAnalyzing(LogicalPlan statement, Supplier<T> step) {
    STATEMENT_WITHOUT_TEXT.set(statement);
    try {
      return step.get();
    } finally {
      STATEMENT_WITHOUT_TEXT.remove();
    }
  }

  /**
   * Returns that statement only if its text has a word, given in lower case, and so spares parsing
   * a long INSERT again.
   */
  public static Optional<LogicalPlan> statementBeingAnalyzed(String keyword) {
    return CurrentOrigin.get()
            .sqlText()
            .exists(text -> text.toLowerCase(Locale.ROOT).contains(keyword))
        ? statementBeingAnalyzed()
        : Optional.empty();
  }

  /** Returns the unresolved statement whose node this thread is analyzing, if it is known. */
  public static Optional<LogicalPlan> statementBeingAnalyzed() {
    LogicalPlan given = STATEMENT_WITHOUT_TEXT.get();
    if (given != null) {
      return Optional.of(given);
    }
    Option<String> text = CurrentOrigin.get().sqlText();
    try {
      return text.isDefined()
          ? Optional.of(SparkSession.active().sessionState().sqlParser().parsePlan(text.get()))
          : Optional.empty();
    } catch (ParseException isOnlyAnExpression) {
      return Optional.empty();
    }
  }

  /**
   * Returns the query that this thread is running.
   *
   * @param idProperty Spark's execution id key for the innermost query, or its root id key for the
   *     outermost
   */
  public static Optional<QueryExecution> running(String idProperty) {
    return Optional.ofNullable(SparkSession.active().sparkContext().getLocalProperty(idProperty))
        .map(id -> SQLExecution.getQueryExecution(Long.parseLong(id)));
  }

  /**
   * Returns a test of whether the calling thread's current query is still running. Any thread may
   * evaluate the test. If the calling thread is running no query, the test is always true.
   */
  public static BooleanSupplier isStillRunning() {
    String id =
        SparkSession.active().sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
    return id == null || SQLExecution.getQueryExecution(Long.parseLong(id)) == null
        ? () -> true
        : () -> SQLExecution.getQueryExecution(Long.parseLong(id)) != null;
  }

  /** Returns the input of the running V2 write. Call it when Spark asks for the writer factory. */
  public static Optional<RDD<InternalRow>> inputOfRunningWrite() {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .map(QueryExecution::executedPlan)
        .filter(V2TableWriteExec.class::isInstance)
        .map(write -> ((V2TableWriteExec) write).query().execute());
  }

  /**
   * Returns the running query if it is a saveAsTable in the mode overwrite. Spark gives that the
   * same plan as CREATE OR REPLACE TABLE, whose table name has a text, and as {@code
   * writeTo().using().createOrReplace()}, which therefore counts as one too.
   */
  public static Optional<QueryExecution> runningOverwritingSaveAsTable() {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .filter(
            query ->
                query.logical() instanceof ReplaceTableAsSelect replace
                    && replace.name().origin().sqlText().isEmpty()
                    && replace.tableSpec().provider().isDefined()
                    && replace.orCreate()
                    && replace.tableSpec().properties().isEmpty());
  }

  public static boolean isReplacingATable() {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .filter(query -> query.logical() instanceof ReplaceTableAsSelect)
        .isPresent();
  }

  /**
   * Returns whether the optimizer may have turned a correlated subquery of this thread's query into
   * a grouping.
   */
  public static boolean mayHaveDecorrelated() {
    return QueryPlanningTracker.get()
        .forall(
            tracker ->
                tracker
                    .rules()
                    .get(PullupCorrelatedPredicates.ruleName())
                    .exists(rule -> rule.numEffectiveInvocations() > 0));
  }

  /** Returns whether this thread is running CREATE EXTERNAL TABLE for a table, without a query. */
  public static boolean isCreatingExternalTable(Identifier table) {
    return running(SQLExecution.EXECUTION_ID_KEY())
        .map(QueryExecution::analyzed)
        .filter(
            plan ->
                plan instanceof CreateTable create
                    && create.tableSpec().external()
                    && create.tableName().equals(table))
        .isPresent();
  }
}
