package io.gridrdd.internal.sql.scan;

import com.google.common.collect.Streams;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.spark.SparkInternals;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.scheduler.ActiveJob;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Tells a scan's tasks whether they are collecting a bare {@code SELECT *} to the driver.
 *
 * <p>A Dataset uses one plan for both its collects and its checkpoints, so the two cannot be told
 * apart during planning. The scheduler's running jobs do show the difference. Spark serializes this
 * object again for each stage, so the object inspects those jobs when it is serialized.
 */
public final class CollectDetector implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The forms in which Spark packs rows for the driver: with their count, or as Arrow batches. */
  private static final Set<Class<?>> PACKED_ROWS = Set.of(Tuple2.class, byte[].class);

  private final transient @Nullable QueryExecution query;
  private HashSet<String> collectingExecutions = new HashSet<>();

  private CollectDetector(QueryExecution query) {
    this.query = query;
  }

  /** Returns a detector if the running query consists of this scan alone, and otherwise null. */
  public static @Nullable CollectDetector of(Scan scan) {
    return SparkInternals.running(SQLExecution.EXECUTION_ROOT_ID_KEY())
        .filter(
            query ->
                query.optimizedPlan() instanceof DataSourceV2ScanRelation only
                    && only.scan().equals(scan))
        .map(CollectDetector::new)
        .orElse(null);
  }

  /** Returns whether the calling task's rows go to the driver. */
  public boolean isTaskOfACollect() {
    return collectingExecutions.contains(
        TaskContext.get().getLocalProperty(SQLExecution.EXECUTION_ROOT_ID_KEY()));
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    if (query != null) {
      var jobs = query.executedPlan().sparkContext().dagScheduler().activeJobs();
      collectingExecutions =
          Streams.stream(ScalaBridge.toJava(jobs.iterator()))
              .filter(CollectDetector::packsRows)
              .map(job -> job.properties().getProperty(SQLExecution.EXECUTION_ROOT_ID_KEY()))
              .filter(Objects::nonNull)
              .filter(id -> query.equals(SQLExecution.getQueryExecution(Long.parseLong(id))))
              .collect(Collectors.toCollection(HashSet::new));
    }
    out.defaultWriteObject();
  }

  private static boolean packsRows(ActiveJob job) {
    return job.properties() != null
        && PACKED_ROWS.contains(job.finalStage().rdd().elementClassTag().runtimeClass());
  }
}
