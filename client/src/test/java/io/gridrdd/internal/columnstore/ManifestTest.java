package io.gridrdd.internal.columnstore;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.column.BatchId;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ManifestTest {
  private static final long RETENTION = 1000;

  private final Manifest manifest =
      new Manifest(
          RETENTION,
          new TableVersion(
              List.of(new ListedBatch(new BatchId(3, 4, 5), 6, 10, 4, 800)),
              Map.of("n", 7L),
              6,
              false));

  @Test
  void itIsReadAsItWasWritten() {
    manifest.leases.put(8L, new Manifest.Lease(99, true));
    manifest.streamEpochs.put("query", 2L);
    manifest.recordCommit(6);
    manifest.revision = 11;
    manifest.retiredAt = 12;

    assertThat(Manifest.read(manifest.toBytes())).usingRecursiveComparison().isEqualTo(manifest);
  }

  @Test
  void deletedRowsCountNeitherAsRowsNorAsBytes() {
    assertThat(manifest.version.rows()).isEqualTo(6);
    assertThat(manifest.version.bytes()).isEqualTo(480);
  }

  @Test
  void aSweepIsDueWhenALeaseRunsOutOrARetentionAfterItEnds() {
    assertThat(manifest.nextSweep()).isEqualTo(Manifest.NEVER);
    manifest.leases.put(8L, new Manifest.Lease(5000, false));
    assertThat(manifest.nextSweep()).isEqualTo(5000);
    manifest.endLease(8, 100);
    assertThat(manifest.nextSweep()).isEqualTo(100 + RETENTION);
  }

  @Test
  void onlyTheLatestCommitsAreKept() {
    LongStream.range(0, 1000).forEach(manifest::recordCommit);
    assertThat(manifest.commits).hasSize(Manifest.REMEMBERED_COMMITS).endsWith(999L);
  }
}
