package io.gridrdd.internal.columnstore;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.column.BatchId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchMergerTest {
  private static final BatchMerger MERGER =
      new BatchMerger(new ColumnRegion(null, 24 << 20, 1, false));

  private static ListedBatch batch(long number, int rows, int deleted) {
    return new ListedBatch(new BatchId(0, 0, number), 0, rows, deleted, 16L * rows);
  }

  @Test
  void singleRowsEndUpInFewBatchesAndAreEachRewrittenOnlyAFewTimes() {
    List<ListedBatch> batches = new ArrayList<>();
    long rewritten = 0;
    for (int insert = 0; insert < 10_000; insert++) {
      batches.add(batch(insert, 1, 0));
      List<ListedBatch> chosen = MERGER.choose(batches);
      int rows = chosen.stream().mapToInt(ListedBatch::rows).sum();
      if (rows > 0) {
        batches.removeAll(chosen);
        batches.add(batch(-insert, rows, 0));
        rewritten += rows;
      }
      assertThat(batches).hasSizeLessThan(15);
    }
    assertThat(rewritten).isLessThan(14 * 10_000);
  }

  @Test
  void ofFullBatchesOnlyOneThatIsMostlyDeletedIsRewritten() {
    ListedBatch hollow = batch(9, 500_000, 400_000);
    assertThat(MERGER.choose(List.of(batch(1, 500_000, 0), batch(2, 500_000, 1000), hollow)))
        .containsExactly(hollow);
  }
}
