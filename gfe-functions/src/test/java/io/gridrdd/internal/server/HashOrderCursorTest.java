package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HashOrderCursorTest {

  private static final long MIDDLE = Slice.HASH_END / 2;

  private final KeysOnlyBucket bucket = new KeysOnlyBucket(200);

  @Test
  void entriesComeInTheOrderOfTheirHashes() {
    List<Long> keys = bucket.cursor(0, Slice.HASH_END).entries(0, 200);

    assertThat(keys.stream().map(key -> HashOrderCursor.hashOf(key, null)).toList())
        .hasSize(200)
        .isSorted();
  }

  @Test
  void adjacentSlicesHoldEveryEntryOnce() {
    List<Long> keys = new ArrayList<>(bucket.cursor(0, MIDDLE).entries(0, 200));
    keys.addAll(bucket.cursor(MIDDLE, Slice.HASH_END).entries(0, 200));

    assertThat(keys).hasSize(200).doesNotHaveDuplicates();
  }

  @Test
  void aScanResumesAtTheSameEntryOnAnotherCopy() {
    HashOrderCursor<Long> first = bucket.cursor(0, Slice.HASH_END);

    HashOrderCursor<Long> resumed = new KeysOnlyBucket(200).cursor(first.hash(50), Slice.HASH_END);

    assertThat(resumed.entries(0, 200)).isEqualTo(first.entries(50, 200));
  }

  @Test
  void aCursorServesOnlyItsOwnCopyAndRange() {
    HashOrderCursor<Long> cursor = bucket.cursor(0, MIDDLE);

    assertThat(cursor.ifCovering(bucket, 0)).isSameAs(cursor);
    assertThat(cursor.ifCovering(bucket, MIDDLE)).isNull();
    assertThat(cursor.ifCovering(new KeysOnlyBucket(200), 0)).isNull();
  }
}
