package io.gridrdd.internal.rdd;

import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;

/**
 * What the driver tells all the tasks of one read or write.
 *
 * @param cores how many tasks Spark can run at once
 * @param id a random number that distinguishes this job's writes from those of any other job, in
 *     any application
 */
public record SparkJob(int cores, long id) implements Serializable {
  public static SparkJob in(SparkContext spark) {
    return new SparkJob(spark.defaultParallelism(), UUID.randomUUID().getLeastSignificantBits());
  }

  /** Returns the id by which the servers know all attempts to write a partition. */
  public long writerOf(int partition) {
    return id + partition;
  }

  /** Returns the task that is running on this thread. */
  public SparkTask currentTask() {
    return new SparkTask(TaskContext.get(), this);
  }

  /**
   * Returns the task that is running on this thread, after waiting until it is the only attempt
   * that may write its partition.
   */
  public SparkTask awaitWritingTask() {
    SparkTask task = currentTask();
    task.awaitRightToWrite();
    return task;
  }
}
