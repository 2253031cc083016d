package io.gridrdd.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** The task metrics of some Spark jobs, as the Spark UI would show them. */
public final class Metrics extends SparkListener {
  private final Set<Integer> stages = new HashSet<>();
  public long tasks;
  public long rowsRead;
  public long bytesRead;
  public long rowsWritten;
  public long bytesWritten;

  public static Metrics of(Runnable jobs) {
    SparkContext spark = LocalSpark.context().sc();
    Metrics metrics = new Metrics();
    drain(spark);
    spark.addSparkListener(metrics);
    try {
      jobs.run();
      drain(spark);
      return metrics;
    } finally {
      spark.removeSparkListener(metrics);
    }
  }

  private static void drain(SparkContext spark) {
    try {
      spark.listenerBus().waitUntilEmpty();
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Asserts that the driver refuses something, with a public type and these words, before any task.
   */
  public static void assertRefused(Runnable action, String... words) {
    assertThat(
            of(() ->
                    assertThatThrownBy(action::run)
                        .isInstanceOf(GridException.class)
                        .satisfies(
                            refusal ->
                                assertThat(refusal.getClass().getPackageName())
                                    .isEqualTo("io.gridrdd"))
                        .hasMessageContainingAll(words))
                .tasks)
        .isZero();
  }

  /** The tasks of an earlier, failed job may still be ending. */
  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    stages.add(submitted.stageInfo().stageId());
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    TaskMetrics metrics = end.taskMetrics();
    if (metrics != null && stages.contains(end.stageId())) {
      tasks++;
      rowsRead += metrics.inputMetrics().recordsRead();
      bytesRead += metrics.inputMetrics().bytesRead();
      rowsWritten += metrics.outputMetrics().recordsWritten();
      bytesWritten += metrics.outputMetrics().bytesWritten();
    }
  }
}
