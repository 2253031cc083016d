package io.gridrdd.internal.client;

import java.util.UUID;

/**
 * What the code that runs a read or a write wants to know, and can decide. Any thread may call it.
 */
public interface TaskHooks {
  /** For the driver's own small reads. */
  TaskHooks NONE = new TaskHooks() {};

  /** Keeps the writer ids of this JVM's threads apart from those of other JVMs. */
  long THIS_JVM = UUID.randomUUID().getLeastSignificantBits();

  /** Throws if the work should stop. */
  default void checkRunning() {}

  default void received(long bytes, long entriesScanned) {}

  default void sent(long bytes, long rows) {}

  /** How many such tasks run at once, and so share a rate limit. */
  default int concurrentTasks() {
    return 1;
  }

  /** Differs between tasks, to spread them over servers. */
  default int partitionIndex() {
    return 0;
  }

  /**
   * The same for all attempts at this work. Outside Spark, a thread's writes are one line of work.
   */
  default long writerId() {
    return THIS_JVM + Thread.currentThread().getId();
  }

  /** Higher for each new attempt. */
  default long attempt() {
    return 0;
  }
}
