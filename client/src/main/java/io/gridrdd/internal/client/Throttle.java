package io.gridrdd.internal.client;

import com.google.common.util.concurrent.RateLimiter;
import org.jspecify.annotations.Nullable;

/** One task's share of a rate limit. */
public final class Throttle {
  private static final int CALLS_PER_SECOND = 10;

  private final @Nullable RateLimiter limiter;

  Throttle(int perSecond, TaskHooks task) {
    limiter =
        perSecond == 0 ? null : RateLimiter.create((double) perSecond / task.concurrentTasks());
  }

  /** The most that one call should do, so that the load is even rather than in bursts. */
  public int maxPerCall() {
    return limiter == null
        ? Integer.MAX_VALUE
        : (int) Math.max(1, limiter.getRate() / CALLS_PER_SECOND);
  }

  public void acquire(long amount) {
    if (limiter != null && amount > 0) {
      limiter.acquire((int) Math.min(amount, Integer.MAX_VALUE));
    }
  }
}
