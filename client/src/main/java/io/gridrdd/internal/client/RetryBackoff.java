package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.wire.Fault;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** Waits between attempts, longer each time, until too long has passed without progress. */
public final class RetryBackoff {
  private static final Logger LOG = LogManager.getLogger(RetryBackoff.class);
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private final long budgetMillis;
  private final TaskHooks task;
  private long firstFailure;
  private int failures;

  RetryBackoff(long budgetMillis, TaskHooks task) {
    this.budgetMillis = budgetMillis;
    this.task = task;
  }

  /**
   * Returns when it is time to try again, or throws if that would not help.
   *
   * @param goal what cannot be done, to follow "Cannot"
   */
  public void pauseAfter(Fault fault, Supplier<String> goal) {
    if (!fault.kind().mayPass()) {
      throw fault.toPublic();
    }
    task.checkRunning();
    if (failures++ == 0) {
      // The usual cause is a bucket that has moved, so the second try is at once.
      firstFailure = System.nanoTime();
      LOG.info("Retrying to {}. {}", goal.get(), fault.getMessage());
      return;
    }
    long left = budgetMillis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - firstFailure);
    if (left <= 0) {
      throw fault.toPublic(
          "Cannot "
              + goal.get()
              + " after "
              + failures
              + " attempts in "
              + budgetMillis
              + " ms ("
              + Settings.PREFIX
              + Setting.RETRY_TIMEOUT.key()
              + "). "
              + fault.getMessage());
    }
    long pause = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures - 2, 10));
    try {
      Thread.sleep(Math.min(left, ThreadLocalRandom.current().nextLong(pause / 2, pause + 1)));
    } catch (InterruptedException e) {
      throw BackgroundThreads.interrupted(e);
    }
    task.checkRunning();
  }
}
