package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.condition.Condition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Compacts a column table: it merges small batches into larger batches, and rewrites a batch whose
 * rows are mostly deleted without those rows. The driver does a bounded amount of compaction after
 * each write.
 */
record BatchMerger(ColumnRegion region) {
  /** Fewer small batches than this are left alone, so that most inserts merge nothing. */
  private static final int MIN_SMALL_BATCHES = 4;

  /** No further merge is started once a statement has rewritten this much. */
  private static final long BYTES_PER_STATEMENT = 16 << 20;

  /**
   * Returns whether merging must wait because an UPDATE, a DELETE or an overwrite is running. Such
   * a statement would fail if a merge replaced its batches.
   */
  static boolean mustWait(Manifest manifest) {
    return manifest.leases.values().stream().anyMatch(Manifest.Lease::removesRows);
  }

  void mergeSmallBatches(Manifest manifest) {
    List<ListedBatch> merged = mustWait(manifest) ? List.of() : choose(manifest.version.batches());
    if (merged.isEmpty()) {
      return;
    }
    ColumnRegion current = region.refreshed();
    try (TableWrite write = new TableWrite(current, false, () -> true)) {
      List<String> fields =
          write.headsOf(merged).values().stream()
              .flatMap(head -> head.fields().stream().map(BatchHead.StoredField::name))
              .distinct()
              .toList();
      try (BatchUploader uploader =
          new BatchUploader(current, write.id(), fields, TaskHooks.NONE)) {
        BatchScan.forEach(
            current,
            merged,
            Condition.always(),
            new BatchQuery.Fields(fields, Integer.MAX_VALUE, false),
            (batch, rows) -> {
              synchronized (uploader) {
                copy(rows, slotOf(batch), uploader);
              }
            });
        write.add(uploader.finish());
      }
      write.commitMerge(merged);
    }
  }

  private int slotOf(ListedBatch batch) {
    return region.placesByValue() ? batch.id().bucket() : 0;
  }

  List<ListedBatch> choose(List<ListedBatch> batches) {
    List<ListedBatch> chosen = new ArrayList<>();
    long bytes = 0;
    for (List<ListedBatch> together :
        batches.stream().collect(Collectors.groupingBy(this::slotOf)).values()) {
      if (bytes < BYTES_PER_STATEMENT) {
        Set<ListedBatch> group = new LinkedHashSet<>(smallestOf(together));
        together.stream()
            .filter(batch -> batch.deletedRows() > batch.liveRows())
            .findFirst()
            .ifPresent(group::add);
        chosen.addAll(group);
        bytes += group.stream().mapToLong(ListedBatch::liveBytes).sum();
      }
    }
    return chosen;
  }

  /**
   * Chooses the small batches to merge. It sorts them by their live rows, and takes them up to the
   * last batch that has no more rows than all the batches before it together. A merge therefore at
   * least doubles the size of the batch that a row is in, so each row is rewritten only a few
   * times.
   */
  private List<ListedBatch> smallestOf(List<ListedBatch> batches) {
    List<ListedBatch> small =
        batches.stream()
            .filter(
                batch ->
                    batch.liveRows() < Chunk.MAX_ROWS / 2
                        && batch.liveBytes() < region.batchBytes() / 2)
            .sorted(Comparator.comparingInt(ListedBatch::liveRows))
            .toList();
    int count = 0;
    long rows = 0;
    long bytes = 0;
    for (int i = 0; i < small.size() && bytes < region.batchBytes() && rows < Chunk.MAX_ROWS; i++) {
      count = small.get(i).liveRows() <= rows ? i + 1 : count;
      rows += small.get(i).liveRows();
      bytes += small.get(i).liveBytes();
    }
    return small.size() < MIN_SMALL_BATCHES ? List.of() : small.subList(0, count);
  }

  private static void copy(BatchResult source, int slot, BatchUploader target) {
    List<Chunk> chunks =
        source.chunks().stream().map(stored -> Chunk.read(stored, source.rows())).toList();
    int[] rows = new int[Chunk.rowsIn(0, source.rows())];
    for (int block = 0; block < Chunk.blocksFor(source.rows()); block++) {
      int count = source.selectIn(block, rows);
      for (int i = 0; i < count; i++) {
        ChunkBuilder[] builders = target.startRow(slot);
        long stringBytes = 0;
        for (int field = 0; field < builders.length; field++) {
          stringBytes += chunks.get(field).block(block).appendTo(builders[field], rows[i]);
        }
        target.endRow(slot, stringBytes);
      }
    }
  }
}
