package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.wire.Fault;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/**
 * Paces the retries of one operation with an exponential back-off and jitter, and gives up when a
 * timeout has passed since the first failure. Callers create a new one after making progress. Not
 * thread-safe.
 */
public final class RetryBackoff {
  private static final Logger LOG = LogManager.getLogger(RetryBackoff.class);
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long MAX_PAUSE_MILLIS = 2000;

  private final long timeoutMillis;
  private final TaskHooks task;
  private long firstFailureNanos;
  private int failures;

  RetryBackoff(long timeoutMillis, TaskHooks task) {
    this.timeoutMillis = timeoutMillis;
    this.task = task;
  }

  /**
   * Waits until it is time to try again. Throws the fault as a public exception if retrying cannot
   * help or the timeout has passed.
   *
   * @param goal describes the operation for messages, in words that follow "Cannot"
   */
  public void pauseAfter(Fault fault, Supplier<String> goal) {
    if (!fault.kind().isRetryable()) {
      throw fault.toPublic();
    }
    task.checkRunning();
    if (failures++ == 0) {
      // The usual cause is a bucket that has moved, so the first retry does not wait.
      firstFailureNanos = System.nanoTime();
      LOG.info("Retrying to {}. {}", goal.get(), fault.getMessage());
      return;
    }
    long millisLeft =
        timeoutMillis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - firstFailureNanos);
    if (millisLeft <= 0) {
      throw fault.toPublic(
          "Cannot "
              + goal.get()
              + " after "
              + failures
              + " attempts in "
              + timeoutMillis
              + " ms ("
              + Settings.PREFIX
              + Setting.RETRY_TIMEOUT.key()
              + "). "
              + fault.getMessage());
    }
    long pause = Math.min(MAX_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures - 2, 10));
    try {
      Thread.sleep(
          Math.min(millisLeft, ThreadLocalRandom.current().nextLong(pause / 2, pause + 1)));
    } catch (InterruptedException e) {
      throw BackgroundThreads.interrupted(e);
    }
    task.checkRunning();
  }
}
