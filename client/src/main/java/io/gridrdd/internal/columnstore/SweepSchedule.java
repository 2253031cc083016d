package io.gridrdd.internal.columnstore;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.BackgroundThreads;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/**
 * Schedules the background work of column tables, which is sweeps and lease renewals, for as long
 * as this driver runs. A sweep that this driver does not get to is run by the next driver that uses
 * the table.
 */
final class SweepSchedule {
  private static final Logger LOG = LogManager.getLogger(SweepSchedule.class);

  /** The timer only triggers work. The work runs on other threads, as it may wait for a grid. */
  private static final ScheduledThreadPoolExecutor TIMER = newTimer();

  /**
   * The time of each table's next sweep. A sweep can fail, for example if the user may read the
   * table but not write to it. The table then stays in this map for its retention period, so that
   * no other sweep of the table is scheduled in that time.
   */
  private static final Map<List<String>, Long> PLANNED = new ConcurrentHashMap<>();

  private SweepSchedule() {}

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("gridrdd-upkeep").build());
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }

  static Future<?> repeat(Runnable work, long periodMillis) {
    return TIMER.scheduleAtFixedRate(
        inBackground(work), periodMillis, periodMillis, TimeUnit.MILLISECONDS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The work logs its own failures.
  private static Runnable inBackground(Runnable work) {
    return () ->
        BackgroundThreads.start(
            () -> {
              work.run();
              return work;
            });
  }

  /**
   * Schedules a sweep of a table at the given time, unless the table has a sweep scheduled already.
   */
  static void add(ColumnRegion region, long time) {
    List<String> table =
        List.of(
            region.planned().grid().toString(),
            region.planned().path(),
            region.planned().layout().traits().table().definition());
    if (time != Manifest.NEVER && PLANNED.putIfAbsent(table, time) == null) {
      runAfter(
          time - System.currentTimeMillis(),
          () -> {
            OptionalLong next = sweepNow(region, Sweeper::sweepIfDue);
            if (next.isPresent()) {
              PLANNED.remove(table);
              add(region, next.getAsLong());
            } else {
              runAfter(region.retentionMillis(), () -> PLANNED.remove(table));
            }
          });
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  private static void runAfter(long millis, Runnable work) {
    TIMER.schedule(inBackground(work), millis, TimeUnit.MILLISECONDS);
  }

  /**
   * Runs a step of a table's sweeper. Returns the time of the next sweep, or an empty result if
   * this one failed.
   */
  static OptionalLong sweepNow(ColumnRegion region, ToLongFunction<Sweeper> step) {
    try {
      return OptionalLong.of(step.applyAsLong(new Sweeper(region)));
    } catch (GridException failure) {
      LOG.debug("Cannot sweep {}. {}", region.planned(), failure.getMessage());
      return OptionalLong.empty();
    }
  }
}
