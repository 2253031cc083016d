package io.gridrdd.internal.client;

import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Connects a read or a write to the task that runs it, for cancellation, metrics and the identity
 * of the writer. The {@code rdd} module implements it for Spark tasks. Any thread may call it.
 */
public interface TaskHooks {
  /** The hooks for work outside a Spark task, such as planning or a {@code TypedRegion} call. */
  TaskHooks NONE = new TaskHooks() {};

  /** A random number that keeps the default writer ids of different JVMs apart. */
  long THIS_JVM = UUID.randomUUID().getLeastSignificantBits();

  /** Throws if the task has been cancelled or has ended. */
  default void checkRunning() {}

  /** Reports a page: its size, and how many entries the server examined to fill it. */
  default void received(long bytes, long entriesScanned) {}

  /** Reports a batch that is being sent. */
  default void sent(long bytes, long rows) {}

  /** Returns how many of the job's tasks run at once, and therefore share a rate limit. */
  default int concurrentTasks() {
    return 1;
  }

  /** Returns the index of the task's partition, which is used to spread tasks over servers. */
  default int partitionIndex() {
    return 0;
  }

  /**
   * Returns an id that all attempts at this task share. Servers use it with {@link #attempt} to
   * refuse a late write from an earlier attempt. Outside Spark, each thread is one writer.
   */
  default long writerId() {
    return THIS_JVM + Thread.currentThread().getId();
  }

  /** Returns a number that is higher for each new attempt at this task. */
  default long attempt() {
    return 0;
  }

  /** Returns whether an earlier attempt at this task may have written something. */
  default boolean isRetry() {
    return false;
  }

  /**
   * Returns these hooks for a writer whose batches are not ordered with those of the task's other
   * writers, or of its other attempts.
   */
  default TaskHooks asAnotherWriter() {
    return asWriter(ThreadLocalRandom.current().nextLong());
  }

  /** Returns these hooks for another writer, with the given {@link #writerId}. */
  default TaskHooks asWriter(long id) {
    TaskHooks task = this;
    return new TaskHooks() {
      @Override
      public void checkRunning() {
        task.checkRunning();
      }

      @Override
      public void sent(long bytes, long rows) {
        task.sent(bytes, 0);
      }

      @Override
      public int concurrentTasks() {
        return task.concurrentTasks();
      }

      @Override
      public int partitionIndex() {
        return task.partitionIndex();
      }

      @Override
      public long writerId() {
        return id;
      }
    };
  }
}
