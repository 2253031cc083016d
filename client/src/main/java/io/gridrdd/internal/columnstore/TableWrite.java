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
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.BatchWriter;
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
 * One atomic change of a column table, on the driver. Tasks upload batches under its id, and {@link
 * #commit} publishes them and the deletions together. Closing it without a commit leaves no trace.
 *
 * <p>Writes that only add rows never conflict. Of two concurrent writes that remove rows, the
 * second fails, since it may have chosen its rows from a table that no longer exists. Not
 * thread-safe.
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

  /** The batches that leave the table. One that loses only some rows is also among the added. */
  private final Set<ListedBatch> removed = new HashSet<>();

  /** The version from which rows are removed, or null if this write keeps every row. */
  private @Nullable TableVersion base;

  private boolean removesAll;
  private boolean isCommitted;

  /**
   * Starts a write.
   *
   * @param removesRows whether the write will delete or overwrite rows
   * @param isWanted says whether the write's statement is still running, in case nothing closes it
   */
  public TableWrite(ColumnRegion region, boolean removesRows, BooleanSupplier isWanted) {
    this.region = region;
    lease = new WriteLease(region, id, removesRows, isWanted);
    if (lease.atStart().nextSweep() <= System.currentTimeMillis()) {
      // This frees memory before the write needs it.
      SweepSchedule.sweepNow(region);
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
    List<ListedBatch> shrunk =
        positions.keySet().stream()
            .filter(batch -> requireNonNull(positions.get(batch)).cardinality() < batch.liveRows())
            .toList();
    try (BatchWriter entries =
        new BatchWriter(region.planned(), WriteRequest.Kind.PUT, TaskHooks.NONE)) {
      headsOf(shrunk)
          .forEach(
              (batch, head) -> {
                head.deleted().or(positions.get(batch));
                entries.add(batch.id().headKey(id), head.toBytes());
                added.add(
                    new ListedBatch(
                        batch.id(), id, batch.rows(), head.deleted().cardinality(), batch.bytes()));
              });
      receipts.add(entries.finish());
    }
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

  /** Publishes a stream's micro-batch, unless the table has that one already. */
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
   * Swaps batches for the added ones, which have the same rows. It gives way to any other write.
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
    // A batch with a new head brings no magnitudes, so the old ones go only with all the old rows.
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

  /** The statement has succeeded, so a failure of this upkeep is only logged. */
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

  /** Does not throw, as that would hide the failure that ended the statement. */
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
