package io.gridrdd.internal.server.geode;

import java.lang.reflect.Field;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.geode.cache.query.internal.ExecutionContext;
import org.apache.geode.internal.cache.InternalCache;

/**
 * Cancels this thread's OQL query if the heap is running out. Geode holds all of a query's results
 * at once, and its own monitor runs only on servers that have a critical threshold.
 */
final class QueryWatch implements AutoCloseable {
  private static final long PERIOD_MILLIS = 10;

  private final InternalCache cache;

  /** The flag that Geode's query engine tests for each row. */
  private final ThreadLocal<?> flags = cancellationFlags();

  private final AtomicBoolean isCancelled = (AtomicBoolean) flags.get();
  private volatile boolean isOver;

  QueryWatch(InternalCache cache) {
    this.cache = cache;
    lookLater();
  }

  private static ThreadLocal<?> cancellationFlags() {
    try {
      Field flags = ExecutionContext.class.getDeclaredField("isCanceled");
      flags.setAccessible(true);
      return (ThreadLocal<?>) flags.get(null);
    } catch (ReflectiveOperationException otherGeode) {
      throw new LinkageError(otherGeode.toString(), otherGeode);
    }
  }

  private void lookLater() {
    // This uses the JDK's shared timer, because a thread of our own would outlive an undeploy.
    CompletableFuture.delayedExecutor(PERIOD_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (GeodeMemory.isRunningOut(cache)) {
                isCancelled.set(true);
              } else if (!isOver) {
                lookLater();
              }
            });
  }

  @Override
  public void close() {
    isOver = true;
    flags.remove();
  }
}
