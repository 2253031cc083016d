package io.gridrdd.internal.sql.write;

import com.google.common.collect.Iterators;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.SparkTask;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.rdd.WriteCommit;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.rdd.WriteTargets;
import io.gridrdd.internal.read.MultiServerScan;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.RouteKeysRequest;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.write.EncodedBatch;
import io.gridrdd.internal.write.KeyValue;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.WritePlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;

/**
 * Lists and removes the keys of a table's rows. A key is handled as a string of its stored bytes,
 * because Spark cannot hash or compare arrays.
 */
record StoredKeys(TableSpec table, PlannedRegion readable, PlannedRegion writable) {
  private static final ScanOutput KEYS = new ScanOutput.Rows(true, Projection.NOTHING);

  /** A predicate on a scan's current row. It is serializable because it runs in tasks. */
  interface RowFilter extends Serializable {
    boolean accepts(EntryScan row);
  }

  /** Throws unless the user may list and remove the target's keys. */
  static StoredKeys open(ResolvedTable target) {
    PlannedRegion readable = target.table().open(Access.READ);
    RegionRules.checkRemovable(readable);
    return new StoredKeys(target.table(), readable, target.region());
  }

  JavaRDD<String> all() {
    return table.wantedClass() == Object.class
        ? SplitsRdd.pages(spark(), readable, KEYS).flatMap(StoredKeys::keysOf)
        : matching(Condition.always());
  }

  private static Iterator<String> keysOf(Page page) {
    List<String> keys = new ArrayList<>();
    for (PageRows row = page.rows(); row.advance(); ) {
      keys.add(EncodedBatch.keyText(row.key().readRest()));
    }
    return keys.iterator();
  }

  JavaRDD<String> matching(Condition condition) {
    return matching(condition, table.columns(), row -> true);
  }

  /** Returns the keys of the rows that meet the condition, and whose columns pass the filter. */
  JavaRDD<String> matching(Condition condition, TableColumns columns, RowFilter filter) {
    TableRead read =
        new TableRead(
            table,
            condition,
            new ScanOutput.Rows(true, Projection.WHOLE),
            columns,
            Integer.MAX_VALUE);
    ReadPlan plan = read.plan();
    return SplitsRdd.of(
        spark(),
        cores -> read.splits(plan, cores),
        (split, job) -> {
          SparkTask task = job.currentTask();
          EntryScan scan = new EntryScan(read, plan.region(), split, new ScanMetrics(task));
          task.onEnd(scan::close);
          return Stream.generate(() -> scan)
              .takeWhile(EntryScan::advance)
              .filter(filter::accepts)
              .map(at -> EncodedBatch.keyText(at.row().key().readRest()))
              .iterator();
        });
  }

  /** Removes keys in a write of their own, so that no statement counts them. */
  void remove(JavaRDD<String> keys) {
    WriteCommit.run(
        keys.context(),
        WriteCommit.Action.DELETE,
        writable,
        commit -> remove(keys, List.of(), false, commit));
  }

  /**
   * Removes the old keys that were not written, except for those that another writer has changed
   * since one of the reads. The subtraction shuffles, so every key is listed before the first is
   * removed.
   *
   * @param wroteObjectKeys whether a written key may equal an old one without having its bytes. An
   *     entry keeps its first key, so only its version or a lookup tells that it is new.
   */
  void removeUnwritten(
      JavaRDD<String> old,
      JavaRDD<String> written,
      List<PriorRead> reads,
      boolean wroteObjectKeys,
      WriteCommit commit) {
    boolean needsLookups = wroteObjectKeys && !writable.layout().numbersChanges();
    remove(
        old.subtract(needsLookups ? asEntriesHaveThem(written, readable) : written),
        reads,
        wroteObjectKeys,
        commit);
  }

  private static JavaRDD<String> asEntriesHaveThem(JavaRDD<String> keys, PlannedRegion region) {
    SparkJob job = SparkJob.in(keys.context());
    return keys.mapPartitions(
        all -> {
          RegionClient client = new RegionClient(region, job.currentTask());
          return Iterators.concat(
              Iterators.transform(
                  Iterators.partition(all, region.setting(Setting.BATCH_SIZE)),
                  some -> lookUp(client, some)));
        });
  }

  private static Iterator<String> lookUp(RegionClient region, List<String> keys) {
    List<byte[]> stored = keys.stream().map(key -> EncodedBatch.keyOf(key).bytes()).toList();
    List<Integer> buckets = region.callAny(new RouteKeysRequest(Access.READ, stored));
    List<String> found = new ArrayList<>();
    MultiServerScan.forEachPage(
        region,
        new Selection(Condition.always(), KEYS),
        IntStream.range(0, stored.size())
            .mapToObj(i -> new ScanRequest.Key(i, buckets.get(i), stored.get(i)))
            .toList(),
        () -> ClassFilter.NONE,
        page -> {
          Iterators.addAll(found, keysOf(page));
          return true;
        });
    return found.iterator();
  }

  private void remove(
      JavaRDD<String> keys, List<PriorRead> reads, boolean wroteObjectKeys, WriteCommit commit) {
    // The keys are all listed by now, so nothing needs to be held back.
    WritePlan plan =
        WritePlan.change(writable)
            .after(reads)
            .sparingLaterWrites(wroteObjectKeys)
            .rejectingNone()
            .build()
            .unstaged();
    new WriteJob<>(new WriteTargets.One<>(plan), KeyValue.REMOVER, WriteJob.Staging.IF_READ, commit)
        .run(keys.map(key -> new KeyValue(EncodedBatch.keyOf(key), null)), commit);
  }

  private SparkContext spark() {
    return table.session().sparkContext();
  }
}
