package io.gridrdd.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class BucketVersionsTest {

  private static final long FIRST = 1;
  private static final long SECOND = 2;

  @Test
  void everyBucketContinuesOneThatWasNeverWritten() {
    assertThat(redundant(Map.of(FIRST, 1L)).continues(BucketVersions.NONE)).isTrue();
  }

  @Test
  void aBucketWithOnlyNewWritersWasLost() {
    assertThat(redundant(Map.of(SECOND, 9L)).continues(redundant(Map.of(FIRST, 1L)))).isFalse();
  }

  @Test
  void oneWriterInCommonIsEnoughForARedundantBucket() {
    assertThat(redundant(Map.of(SECOND, 1L)).continues(redundant(Map.of(FIRST, 1L, SECOND, 1L))))
        .isTrue();
  }

  @Test
  void anOnlyCopyThatMovedKeepsItsHoldersWrites() {
    BucketVersions moved = new BucketVersions(Map.of(FIRST, 5L), SECOND);

    assertThat(moved.continues(new BucketVersions(Map.of(FIRST, 5L), FIRST))).isTrue();
  }

  @Test
  void anOnlyCopyThatAnEarlierWriterCreatedAgainWasLost() {
    BucketVersions earlier = new BucketVersions(Map.of(FIRST, 1L, SECOND, 5L), SECOND);

    assertThat(new BucketVersions(Map.of(FIRST, 7L), FIRST).continues(earlier)).isFalse();
  }

  private static BucketVersions redundant(Map<Long, Long> versions) {
    return new BucketVersions(versions, BucketVersions.NOBODY);
  }
}
