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
 * A Spark task, as the client sees it. Spark has no public way for an RDD to report input and
 * output, or to settle which attempt writes, so this class alone uses its task metrics' setters and
 * its commit coordinator, which are open to Java.
 */
public final class SparkTask implements TaskHooks {
  private static final long POLL_INTERVAL_MILLIS = 500;

  /** The coordinator says yes only once, and a continuous stream's task has many writers. */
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
   * Writes show at once, so two attempts side by side could undo each other's. The first to ask is
   * the only one to write. Another waits until that one fails, or until Spark ends it as needless.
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
    return job.id() + context.partitionId();
  }

  @Override
  public long attempt() {
    return context.taskAttemptId();
  }

  public void onEnd(Runnable action) {
    context.addTaskCompletionListener((TaskCompletionListener) unused -> action.run());
  }
}
