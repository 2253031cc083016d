package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Slice;
import org.junit.jupiter.api.Test;

class CursorCacheTest {

  private static final Caller READER = new Caller("reader", "/orders");
  private static final Caller OTHER_READER = new Caller("other", "/orders");

  private final CursorCache cache = new CursorCache();
  private final HashOrderCursor<Long> cursor = new KeysOnlyBucket(3).cursor(0, Slice.HASH_END);

  @Test
  void aCursorCanBeTakenOnce() {
    long id = cache.put(READER, cursor);

    assertThat(cache.take(READER, id)).isSameAs(cursor);
    assertThat(cache.take(READER, id)).isNull();
  }

  @Test
  void anotherUserOrRegionCannotTakeACursor() {
    long id = cache.put(READER, cursor);

    assertThat(cache.take(OTHER_READER, id)).isNull();
    assertThat(cache.take(new Caller("reader", "/refunds"), id)).isNull();
    assertThat(cache.count(READER::equals)).isOne();
  }

  @Test
  void theLimitOnOpenCursorsIsForEachUser() {
    for (int i = 0; i < Limits.OPEN_CURSORS; i++) {
      cache.put(READER, cursor);
    }

    assertThatThrownBy(() -> cache.put(READER, cursor)).hasMessageContaining("open cursors");
    assertThat(cache.put(OTHER_READER, cursor)).isNotZero();
  }
}
