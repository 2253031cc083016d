package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.Task;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A Spark task, as the client sees it. Spark has no public way for an RDD to report input and
 * output, so this class alone uses the setters of its task metrics, which are open to Java.
 */
public final class SparkTask implements Task {
  private final TaskContext context;
  private final int peers;

  public SparkTask(TaskContext context, int cores) {
    this.context = context;
    peers = Math.max(1, Math.min(cores, context.numPartitions()));
  }

  @Override
  public void checkRunning() {
    if (context.isInterrupted() || context.isCompleted()) {
      throw new TaskKilledException("the task has ended");
    }
  }

  @Override
  public void received(long bytes, long entriesScanned) {
    context.taskMetrics().inputMetrics().incBytesRead(bytes);
  }

  void read(long rows) {
    context.taskMetrics().inputMetrics().incRecordsRead(rows);
  }

  @Override
  public void sent(long bytes, long rows) {
    var output = context.taskMetrics().outputMetrics();
    output.setBytesWritten(output.bytesWritten() + bytes);
    output.setRecordsWritten(output.recordsWritten() + rows);
  }

  @Override
  public int peers() {
    return peers;
  }

  @Override
  public int number() {
    return context.partitionId();
  }

  public void onEnd(Runnable action) {
    context.addTaskCompletionListener((TaskCompletionListener) unused -> action.run());
  }
}
