package io.gridrdd.internal.columnstore;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.write.KeyValue;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import io.gridrdd.internal.write.WriteReceipt;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One atomic change of a column table, coordinated on the driver. Tasks upload batches under the
 * write's id, and {@link #commit} publishes those batches and the write's deletions together.
 * Closing the write without a commit leaves the table unchanged, and removes what was uploaded.
 *
 * <p>Writes that only add rows never conflict. If two concurrent writes both remove rows, the
 * second to commit fails, because it may have chosen its rows from an outdated version of the
 * table. Not thread-safe.
 */
public final class TableWrite implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger(TableWrite.class);
  private static final SecureRandom IDS = new SecureRandom();

  private final ColumnRegion region;
  private final long id = randomId();
  private final WriteLease lease;

  private final List<ListedBatch> added = new ArrayList<>();
  private final Map<String, Long> magnitudes = new HashMap<>();
  private final List<WriteReceipt> receipts = new ArrayList<>();

  /**
   * The batches that this write takes out of the manifest. A batch that loses only some of its rows
   * is also in {@link #added}, with its new head.
   */
  private final Set<ListedBatch> removed = new HashSet<>();

  /** The version from which rows are removed, or null if this write keeps every row. */
  private @Nullable TableVersion base;

  private long deletedRows;
  private boolean removesAll;
  private boolean isCommitted;

  /**
   * Starts a write.
   *
   * @param removesRows whether the write will delete or overwrite rows
   * @param isWanted says whether the write's statement is still running. Once it returns false, the
   *     write is abandoned even if nobody calls {@link #close}.
   */
  public TableWrite(ColumnRegion region, boolean removesRows, BooleanSupplier isWanted) {
    this.region = region;
    // The manifest tells which batches are missing, so a lost bucket need not stay as evidence.
    new RegionClient(region.planned(), TaskHooks.NONE).replaceLostBuckets();
    lease = new WriteLease(region, id, removesRows, isWanted);
    // The sweep runs now and not in the background, so that the servers' memory is freed before
    // this write stores its batches.
    if (lease.atStart().nextSweep() <= System.currentTimeMillis()) {
      SweepSchedule.sweepNow(region, Sweeper::sweepIfDue);
    }
    if (removesRows && lease.atStart().sweepAt != Manifest.NEVER) {
      SweepSchedule.sweepNow(region, sweeper -> sweeper.trimTo(Sweeper.Allowance.SHARE));
    }
  }

  static long randomId() {
    return IDS.nextLong();
  }

  public long id() {
    return id;
  }

  /** Returns the table's rows when this write started. */
  public TableVersion versionAtStart() {
    return lease.atStart().version;
  }

  public void add(UploadedBatches batches) {
    added.addAll(batches.batches());
    batches.magnitudes().forEach((field, value) -> magnitudes.merge(field, value, Math::max));
    receipts.add(batches.receipt());
  }

  /** Deletes every row of a version. Rows that are inserted meanwhile stay. */
  public void deleteAll(TableVersion version) {
    base = version;
    removesAll = true;
    removed.addAll(version.batches());
    deletedRows = version.rows();
  }

  /** Deletes the rows of a version that meet a condition. The servers find them. */
  public void deleteWhere(TableVersion version, Condition condition) {
    if (condition.conjuncts().isEmpty()) {
      deleteAll(version);
      return;
    }
    Map<ListedBatch, BitSet> positions = new ConcurrentHashMap<>();
    BatchScan.forEach(
        region,
        version.batches(),
        condition,
        new BatchQuery.Fields(List.of(), Integer.MAX_VALUE, true),
        (batch, result) -> positions.put(batch, requireNonNull(result.positions())));
    delete(version, Maps.filterValues(positions, rows -> !rows.isEmpty()));
  }

  /** Deletes rows by their positions in the batches of a version. Call it at most once. */
  public void delete(TableVersion version, Map<ListedBatch, BitSet> positions) {
    base = version;
    removed.addAll(positions.keySet());
    deletedRows = positions.values().stream().mapToLong(BitSet::cardinality).sum();
    List<ListedBatch> shrunk =
        positions.keySet().stream()
            .filter(batch -> requireNonNull(positions.get(batch)).cardinality() < batch.liveRows())
            .toList();
    try (TaskWriter entries = new TaskWriter(WritePlan.upkeep(region.planned()), TaskHooks.NONE)) {
      headsOf(shrunk)
          .forEach(
              (batch, head) -> {
                head.deleted().or(positions.get(batch));
                entries.write(new KeyValue(batch.id().headKey(id), head.toBytes()), KeyValue.SAVER);
                added.add(
                    new ListedBatch(
                        batch.id(), id, batch.rows(), head.deleted().cardinality(), batch.bytes()));
              });
      receipts.add(entries.finish());
    }
  }

  public long deletedRows() {
    return deletedRows;
  }

  Map<ListedBatch, BatchHead> headsOf(List<ListedBatch> batches) {
    Map<String, byte[]> stored =
        ColumnEntries.get(
            new RegionClient(region.planned(), TaskHooks.NONE),
            batches.stream().map(ListedBatch::headKey).toList());
    return Maps.toMap(
        batches,
        batch -> {
          byte[] head = stored.get(batch.headKey());
          if (head == null) {
            throw region.missingBatch(batch.id().bucket());
          }
          return BatchHead.read(new ByteSource(head));
        });
  }

  /** Publishes the change. */
  public void commit() {
    afterCommit(publish(this::apply));
  }

  /**
   * Publishes a stream's micro-batch, unless the query has already committed this epoch or a later
   * epoch to the table.
   */
  public void commitOnce(String query, long epoch) {
    afterCommit(
        publish(
            manifest -> {
              if (manifest.streamEpochs.getOrDefault(query, -1L) < epoch) {
                manifest.streamEpochs.put(query, epoch);
                apply(manifest);
              }
            }));
  }

  /**
   * Commits a merge, which replaces the {@code merged} batches with the added batches that hold the
   * same rows. The merge gives way to other writes: it fails if a write that removes rows is
   * running, or if another write has replaced any of the merged batches.
   */
  void commitMerge(Collection<ListedBatch> merged) {
    removed.addAll(merged);
    publish(
        manifest -> {
          if (BatchMerger.mustWait(manifest)) {
            throw conflict();
          }
          apply(manifest);
        });
  }

  private Manifest publish(Consumer<Manifest> change) {
    WriteReceipt.confirm(region.planned(), receipts);
    Manifest committed = lease.commit(change);
    isCommitted = true;
    if (!removed.isEmpty()) {
      SweepSchedule.sweepNow(
          region, sweeper -> sweeper.trimTo(Sweeper.Allowance.SHARE_AND_ONE_VERSION));
    }
    return committed;
  }

  private void apply(Manifest manifest) {
    TableVersion now = manifest.version;
    if (!removesAll) {
      region.checkNotLost(now);
    }
    List<ListedBatch> batches = new ArrayList<>(now.batches());
    batches.removeIf(removed::contains);
    if (batches.size() + removed.size() != now.batches().size()
        || (base != null && base.lastRemoval() != now.lastRemoval())) {
      throw conflict();
    }
    // This write's magnitudes cover only the batches that it uploaded, and not the old batches that
    // a delete gave a new head. So the table's old magnitudes are kept unless every old row is
    // removed.
    Map<String, Long> merged = new HashMap<>(magnitudes);
    if (!(removesAll && batches.isEmpty())) {
      now.magnitudes().forEach((field, value) -> merged.merge(field, value, Math::max));
    }
    batches.addAll(added);
    manifest.version =
        new TableVersion(
            batches,
            merged,
            base == null || (removed.isEmpty() && added.isEmpty()) ? now.lastRemoval() : id,
            false);
    if (!removed.isEmpty()) {
      manifest.retiredAt = Math.max(manifest.retiredAt, System.currentTimeMillis());
    }
  }

  private ConcurrentChangeException conflict() {
    return new ConcurrentChangeException(
        "Nothing was written to "
            + region.planned()
            + ": another statement changed its rows while this one ran. Run this one again.");
  }

  /**
   * Schedules a sweep and merges small batches. The statement has already succeeded, so a failure
   * of the merge is only logged.
   */
  private void afterCommit(Manifest committed) {
    SweepSchedule.add(region, committed.nextSweep());
    try {
      new BatchMerger(region).mergeSmallBatches(committed);
    } catch (ConcurrentChangeException gaveWay) {
      LOG.debug("The small batches of {} are left for a later statement.", region.planned());
    } catch (GridException failure) {
      LOG.warn("Cannot merge the small batches of {}. {}", region.planned(), failure.getMessage());
    }
  }

  /**
   * Abandons the write unless it has committed. A failure to clean up is logged and not thrown,
   * because it would hide the failure that ended the statement.
   */
  @Override
  public void close() {
    if (!isCommitted) {
      try {
        lease.abandon();
      } catch (GridException failure) {
        LOG.warn(
            "What a failed write has stored in {} is left for a later sweep. {}",
            region.planned(),
            failure.getMessage());
      }
    }
  }
}
