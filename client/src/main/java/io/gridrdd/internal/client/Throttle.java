package io.gridrdd.internal.client;

import com.google.common.util.concurrent.RateLimiter;
import org.jspecify.annotations.Nullable;

/** Enforces one task's share of a read or write rate limit. A limit of 0 means no limit. */
public final class Throttle {
  private static final int CALLS_PER_SECOND = 10;

  private final @Nullable RateLimiter limiter;

  Throttle(int perSecond, TaskHooks task) {
    limiter =
        perSecond == 0 ? null : RateLimiter.create((double) perSecond / task.concurrentTasks());
  }

  /** Returns the maximum number of entries for one call, which keeps the load free of bursts. */
  public int maxPerCall() {
    return limiter == null
        ? Integer.MAX_VALUE
        : (int) Math.max(1, limiter.getRate() / CALLS_PER_SECOND);
  }

  /** Counts entries against the limit, and blocks for as long as the task is ahead of its rate. */
  public void acquire(long amount) {
    if (limiter != null && amount > 0) {
      limiter.acquire((int) Math.min(amount, Integer.MAX_VALUE));
    }
  }
}
