package io.gridrdd.internal.rdd;

import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.internal.client.TaskHooks;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Implements the client's {@link TaskHooks} for a Spark task. Spark has no public way for an RDD to
 * report its input and output, or to decide which attempt of a task may write. So this class, and
 * no other, uses Spark's internal task metrics setters and its output commit coordinator.
 */
public final class SparkTask implements TaskHooks {
  private static final long POLL_INTERVAL_MILLIS = 500;

  /**
   * The tasks that the coordinator has authorized. It authorizes an attempt only once, but the task
   * of a continuous stream creates many writers.
   */
  private static final Set<TaskContext> AUTHORIZED_WRITERS =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final TaskContext context;
  private final SparkJob job;
  private volatile boolean hasEnded;

  SparkTask(TaskContext context, SparkJob job) {
    this.context = context;
    this.job = job;
    onEnd(() -> hasEnded = true);
  }

  /**
   * Waits until this is the only attempt that may write its partition. Writes are visible at once,
   * so two concurrent attempts, as with speculation, could undo each other's. The first attempt to
   * ask may write. Any other waits until the first fails, or until Spark kills it.
   */
  void awaitRightToWrite() {
    while (!AUTHORIZED_WRITERS.contains(context)
        && !SparkEnv.get()
            .outputCommitCoordinator()
            .canCommit(
                context.stageId(),
                context.stageAttemptNumber(),
                context.partitionId(),
                context.attemptNumber())) {
      Uninterruptibles.sleepUninterruptibly(POLL_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
      checkRunning();
    }
    AUTHORIZED_WRITERS.add(context);
  }

  @Override
  public void checkRunning() {
    if (context.isInterrupted() || hasEnded) {
      throw new TaskKilledException("the task has ended");
    }
  }

  @Override
  public void received(long bytes, long entriesScanned) {
    context.taskMetrics().inputMetrics().incBytesRead(bytes);
  }

  void addRecordsRead(long rows) {
    context.taskMetrics().inputMetrics().incRecordsRead(rows);
  }

  @Override
  public void sent(long bytes, long rows) {
    var output = context.taskMetrics().outputMetrics();
    output.setBytesWritten(output.bytesWritten() + bytes);
    output.setRecordsWritten(output.recordsWritten() + rows);
  }

  @Override
  public int concurrentTasks() {
    return Math.max(1, Math.min(job.cores(), context.numPartitions()));
  }

  @Override
  public int partitionIndex() {
    return context.partitionId();
  }

  @Override
  public long writerId() {
    return job.writerOf(context.partitionId());
  }

  @Override
  public boolean isRetry() {
    return context.attemptNumber() > 0 || context.stageAttemptNumber() > 0;
  }

  @Override
  public long attempt() {
    return context.taskAttemptId();
  }

  /** Runs an action when the task ends, whether it succeeds or fails. */
  public void onEnd(Runnable action) {
    context.addTaskCompletionListener((TaskCompletionListener) unused -> action.run());
  }
}
