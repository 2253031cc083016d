package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.SparkTask;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.rdd.WriteTargets;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.write.Reviser;
import io.gridrdd.internal.write.RowWriter;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WriteCounts;
import io.gridrdd.internal.write.WritePlan;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/**
 * Runs a DELETE whose condition the servers evaluate. A server tests each matching entry again as
 * it removes the entry. It sends back those for which it cannot evaluate the condition, and the
 * task removes such an entry only while it matches.
 */
public final class ServerDelete {
  private ServerDelete() {}

  public static WriteCounts run(TableSpec table, Condition condition) {
    SparkSession session = table.session();
    PlannedRegion writable = table.open(Access.WRITE);
    RegionRules.checkRemovable(writable);
    if (condition.conjuncts().isEmpty()) {
      new RegionClient(writable, TaskHooks.NONE).replaceLostBuckets();
    }
    TableRead matching =
        new TableRead(
            withWriteRateLimit(table, writable),
            condition,
            new ScanOutput.Rows(true, Projection.WHOLE),
            table.columns(),
            Integer.MAX_VALUE);
    ReadPlan plan = matching.plan();
    WriteTargets<EntryScan> target = new WriteTargets.One<>(WritePlan.change(writable).build());
    return WriteCommit.run(
        session.sparkContext(),
        WriteCommit.Action.DELETE,
        writable,
        commit -> {
          WriteJob<EntryScan> job =
              new WriteJob<>(
                  target,
                  new Remover(Recomputation.ofCondition(matching, plan.region())),
                  WriteJob.Staging.IF_READ,
                  commit);
          job.run(cursorsOver(session, matching, plan, job.identity()), commit);
        });
  }

  /** The servers delete while they scan, so the write rate limit is applied as a read limit. */
  private static TableSpec withWriteRateLimit(TableSpec table, PlannedRegion region) {
    int writes = region.setting(Setting.WRITE_RATE_LIMIT);
    int reads = region.setting(Setting.READ_RATE_LIMIT);
    return writes == 0 || (reads > 0 && reads < writes)
        ? table
        : table.with(Setting.READ_RATE_LIMIT, writes);
  }

  /** Returns an RDD that has a split's deleting scan once for each row that the servers send. */
  private static JavaRDD<EntryScan> cursorsOver(
      SparkSession session, TableRead matching, ReadPlan plan, SparkJob writing) {
    return SplitsRdd.of(
        session.sparkContext(),
        cores -> matching.splits(plan, cores),
        (split, unused) -> {
          SparkTask task = writing.currentTask();
          TableRead deleting =
              new TableRead(
                  matching.table(),
                  matching.condition(),
                  new ScanOutput.Delete(task.writerId()),
                  matching.columns(),
                  Integer.MAX_VALUE);
          EntryScan scan = new EntryScan(deleting, plan.region(), split, new ScanMetrics(task));
          task.onEnd(scan::close);
          return Stream.generate(() -> scan).takeWhile(EntryScan::advance).iterator();
        });
  }

  private record Remover(Recomputation again) implements RowWriter<EntryScan> {
    @Override
    public Object keyOf(EntryScan at) {
      return at.isEntry() ? EntrySnapshot.at(at).storedKey() : "";
    }

    @Override
    public void write(EntryScan at, Object key, TaskWriter out) {
      if (at.isEntry()) {
        EntrySnapshot entry = EntrySnapshot.at(at);
        out.types().addAll(entry.types());
        out.swap(key, entry.value(), null);
      } else {
        out.countRemovedByScan(at.row().weight());
      }
    }

    @Override
    public String describe(EntryScan at) {
      return "";
    }

    @Override
    public Reviser reviser() {
      return (swap, current, out) -> {
        Recomputation.Result match = again.of(swap, TaskHooks.NONE);
        if (match == null) {
          out.count(Outcome.SKIPPED);
        } else {
          out.types().addAll(match.entry().types());
          out.swap(swap.key(), match.entry().value(), null);
        }
      };
    }

    @Override
    public void end(TaskWriter out) {
      out.recountRemovals();
    }
  }
}
