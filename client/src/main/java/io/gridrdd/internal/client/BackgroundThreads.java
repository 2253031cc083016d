package io.gridrdd.internal.client;

import com.google.common.collect.Lists;
import io.gridrdd.GridException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs calls to servers in the background, so that a task can use several servers at once or fetch
 * a page while it reads another. The threads are daemons, and end soon after they become idle.
 */
public final class BackgroundThreads {
  private static final int MAX_CONCURRENT_CALLS = 32;
  private static final AtomicInteger THREAD_NUMBERS = new AtomicInteger();
  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          5,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> {
            Thread thread =
                new Thread(
                    null, work, "gridrdd-call-" + THREAD_NUMBERS.incrementAndGet(), 0, false);
            thread.setDaemon(true);
            return thread;
          });

  private BackgroundThreads() {}

  /** Starts work on another thread, with the caller's context class loader. */
  public static <T> CompletableFuture<T> start(Supplier<T> work) {
    ClassLoader callersLoader = Thread.currentThread().getContextClassLoader();
    return CompletableFuture.supplyAsync(
        () -> {
          Thread.currentThread().setContextClassLoader(callersLoader);
          return work.get();
        },
        THREADS);
  }

  /** Waits for the result. An unchecked exception of the work is rethrown without a wrapper. */
  public static <T> T await(Future<T> work) {
    try {
      return work.get();
    } catch (InterruptedException e) {
      throw interrupted(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new GridException(String.valueOf(e.getCause()), e.getCause());
    }
  }

  static GridException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new GridException("Interrupted while waiting for the grid.", cause);
  }

  /**
   * Runs an action for all items in parallel, in groups of at most 32. If an action fails, its
   * exception is thrown once the rest of its group has ended, and later groups do not run.
   */
  public static <T> void forEach(Collection<T> items, Consumer<T> action) {
    if (items.size() == 1) {
      items.forEach(action);
      return;
    }
    for (List<T> group : Lists.partition(List.copyOf(items), MAX_CONCURRENT_CALLS)) {
      await(
          CompletableFuture.allOf(
              group.stream()
                  .map(
                      item ->
                          start(
                              () -> {
                                action.accept(item);
                                return item;
                              }))
                  .toArray(CompletableFuture<?>[]::new)));
    }
  }
}
