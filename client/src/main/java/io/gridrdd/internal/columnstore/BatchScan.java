package io.gridrdd.internal.columnstore;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.read.PageReader;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitPlanning;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link BatchQuery} on the servers, and iterates over the result for each batch. It pages
 * and retries like any other scan, and fails unless every requested batch has a result. Not
 * thread-safe.
 */
public final class BatchScan implements AutoCloseable {
  private final ColumnRegion region;
  private final PageReader pages;
  private final Map<Integer, Integer> unansweredBuckets = new HashMap<>();
  private @Nullable PageRows rows;

  /** Opens a split that {@link #splits} has planned. */
  public BatchScan(
      ColumnRegion region,
      ReadPlan.PlannedSplit split,
      Condition condition,
      BatchQuery query,
      TaskHooks task) {
    this.region = region;
    split.keys().forEach(key -> unansweredBuckets.put(key.id(), key.bucket()));
    // A server would take an empty list of keys as a request for every entry, so a split without
    // keys is replaced with a split that reads nothing.
    ReadPlan.PlannedSplit asked =
        split.keys().isEmpty() ? ReadPlan.PlannedSplit.empty(region.planned()) : split;
    pages =
        PageReader.of(
            region.planned(), asked, new Selection(condition, new ScanOutput.Batches(query)), task);
    if (!(query instanceof BatchQuery.Fields fields && fields.maxRows() < Integer.MAX_VALUE)) {
      pages.eager();
    }
  }

  /**
   * Returns the keys of the batches' heads, for a scan to request. Each key's id is the position of
   * its batch in the list.
   */
  public static List<ScanRequest.Key> keysOf(List<ListedBatch> batches) {
    return IntStream.range(0, batches.size())
        .mapToObj(index -> ColumnEntries.lookupOf(index, batches.get(index).headKey()))
        .toList();
  }

  /** Divides batches into one split for each server that has any of them. */
  static List<ReadPlan.PlannedSplit> splits(ColumnRegion region, List<ListedBatch> batches) {
    return SplitPlanning.of(region.planned(), keysOf(batches), new SplitOptions(1, 0, 1));
  }

  /**
   * Runs a query from this JVM, without a Spark job, and passes each batch's result to the action.
   * Several threads may call the action at once.
   */
  static void forEach(
      ColumnRegion region,
      List<ListedBatch> batches,
      Condition condition,
      BatchQuery query,
      BiConsumer<ListedBatch, BatchResult> action) {
    BackgroundThreads.forEach(
        splits(region, batches),
        split -> {
          try (BatchScan scan = new BatchScan(region, split, condition, query, TaskHooks.NONE)) {
            while (scan.advance()) {
              action.accept(batches.get(scan.batchIndex()), scan.result());
            }
          }
        });
  }

  /** Moves to the next batch, and returns false if there is none. */
  public boolean advance() {
    while (rows == null || !rows.advance()) {
      Page page = pages.next();
      if (page == null) {
        if (unansweredBuckets.isEmpty()) {
          return false;
        }
        throw region.missingBatch(Collections.min(unansweredBuckets.values()));
      }
      rows = page.rows();
    }
    if (unansweredBuckets.remove(batchIndex()) == null) {
      throw ByteSource.damaged("a batch was answered twice");
    }
    return true;
  }

  /** Returns the current batch's position in the list from which the split was planned. */
  public int batchIndex() {
    return requireNonNull(rows).matches().get(0);
  }

  public BatchResult result() {
    return BatchResult.read(requireNonNull(rows).value());
  }

  /**
   * Returns how many rows of the current batch the server examined. That is 0 if the batch's
   * minimum and maximum values or null counts showed that no row can match.
   */
  public long rowsScanned() {
    return requireNonNull(rows).weight();
  }

  @Override
  public void close() {
    pages.close();
  }
}
