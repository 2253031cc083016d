package io.gridrdd.it.support;

import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterators;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaRDD;

/** Holds local tasks in the middle of their work, so that a fault surely lands there. */
public final class TaskPacer {
  private static final Set<String> UNDER_WAY = ConcurrentHashMap.newKeySet();
  private static volatile CountDownLatch faultIsOver = new CountDownLatch(0);

  private TaskPacer() {}

  public static void reset() {
    UNDER_WAY.clear();
    faultIsOver = new CountDownLatch(1);
  }

  /**
   * The elements creep until the fault is over, and each task stops after its first few hundred.
   */
  public static <T> JavaRDD<T> paced(String job, JavaRDD<T> elements) {
    return elements.mapPartitions(
        items -> {
          AtomicInteger seen = new AtomicInteger();
          return Iterators.transform(
              items,
              item -> {
                if (seen.incrementAndGet() == 120) {
                  UNDER_WAY.add(job);
                }
                try {
                  faultIsOver.await(seen.get() > 900 ? 240_000 : 3, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                  throw new IllegalStateException(e);
                }
                return item;
              });
        });
  }

  /** Waits for the jobs to be under way, causes the fault, and lets them go on. */
  public static void during(Collection<String> jobs, Runnable fault) {
    try {
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(10))
          .until(() -> UNDER_WAY.containsAll(jobs));
      fault.run();
    } finally {
      faultIsOver.countDown();
    }
  }
}
