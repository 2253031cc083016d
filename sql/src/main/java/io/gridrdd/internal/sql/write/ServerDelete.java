package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/**
 * Runs a DELETE whose condition the servers evaluate. A server tests each matching entry again as
 * it removes the entry.
 */
public final class ServerDelete {
  private ServerDelete() {}

  public static void run(SparkSession session, TableSpec table, Condition condition) {
    PlannedRegion writable = table.open(Access.WRITE);
    RegionRules.checkRemovable(writable);
    TableRead read =
        new TableRead(
            withWriteRateLimit(table, writable),
            condition,
            new ScanOutput.Delete(),
            table.columns(),
            Integer.MAX_VALUE);
    ReadPlan plan = read.plan();
    try {
      SplitsRdd.of(
              session.sparkContext(),
              cores -> read.splits(plan, cores),
              (split, job) ->
                  List.of(delete(read, plan.region(), writable, split, job.awaitWritingTask()))
                      .iterator())
          .count();
    } catch (Exception failure) {
      throw JobFailures.of(WriteJob.outcome(WriteRequest.Kind.REMOVE, writable, true), failure);
    }
  }

  /** The servers delete while they scan, so the write rate limit is applied as a read limit. */
  private static TableSpec withWriteRateLimit(TableSpec table, PlannedRegion region) {
    int writes = region.setting(Setting.WRITE_RATE_LIMIT);
    int reads = region.setting(Setting.READ_RATE_LIMIT);
    return writes == 0 || (reads > 0 && reads < writes)
        ? table
        : new TableSpec(
            table.options(),
            table.grids().with(Setting.READ_RATE_LIMIT.key(), String.valueOf(writes)),
            table.schema(),
            table.columns(),
            table.stored());
  }

  /**
   * Deletes the matching entries of one split. The servers send back each entry for which they
   * cannot evaluate the condition. The task tests those entries, and removes a match only if it has
   * not changed since it was read.
   */
  private static boolean delete(
      TableRead read,
      PlannedRegion readable,
      PlannedRegion writable,
      ReadPlan.PlannedSplit split,
      TaskHooks task) {
    try (EntryScan scan = new EntryScan(read, readable, split, 0, new ScanMetrics(task));
        ConditionalEntryWriter changes = new ConditionalEntryWriter(writable, task)) {
      while (scan.advance()) {
        if (scan.isEntry()) {
          changes.replace(EntrySnapshot.at(scan), null);
        }
      }
      changes.finish();
      return true;
    }
  }
}
