package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.TaskHooks;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/**
 * The metrics that a table's scan shows in the SQL tab of Spark's UI. The metric classes are public
 * because Spark instantiates them by reflection.
 */
public final class ScanMetrics implements TaskHooks {
  /** Entries that servers looked at. */
  public static final class EntriesScanned extends CustomSumMetric {
    @Override
    public String name() {
      return "entriesScanned";
    }

    @Override
    public String description() {
      return "entries scanned on servers";
    }
  }

  /** Rows that servers sent. */
  public static final class RowsSent extends CustomSumMetric {
    @Override
    public String name() {
      return "rowsSent";
    }

    @Override
    public String description() {
      return "rows sent by servers";
    }
  }

  /** The size of the pages that servers sent. */
  public static final class BytesSent extends CustomSumMetric {
    @Override
    public String name() {
      return "bytesSent";
    }

    @Override
    public String description() {
      return "bytes sent by servers";
    }
  }

  private record Reading(String name, long value) implements CustomTaskMetric {}

  private final TaskHooks task;
  private final boolean entriesAreRows;
  private long entries;
  private long bytes;
  long rows;

  public ScanMetrics(TaskHooks task) {
    this(task, true);
  }

  private ScanMetrics(TaskHooks task, boolean entriesAreRows) {
    this.task = task;
    this.entriesAreRows = entriesAreRows;
  }

  /** Returns the metrics for a column table, where each row of a batch counts as an entry. */
  public static ScanMetrics ofBatches(TaskHooks task) {
    return new ScanMetrics(task, false);
  }

  public void countBatch(long rowsScanned, long rowsSent) {
    entries += rowsScanned;
    rows += rowsSent;
  }

  public static CustomMetric[] supported() {
    return new CustomMetric[] {new EntriesScanned(), new RowsSent(), new BytesSent()};
  }

  public CustomTaskMetric[] current() {
    CustomMetric[] metrics = supported();
    return new CustomTaskMetric[] {
      new Reading(metrics[0].name(), entries),
      new Reading(metrics[1].name(), rows),
      new Reading(metrics[2].name(), bytes)
    };
  }

  @Override
  public void received(long pageBytes, long entriesScanned) {
    bytes += pageBytes;
    entries += entriesAreRows ? entriesScanned : 0;
  }

  @Override
  public void checkRunning() {
    task.checkRunning();
  }

  @Override
  public int concurrentTasks() {
    return task.concurrentTasks();
  }

  @Override
  public int partitionIndex() {
    return task.partitionIndex();
  }
}
