package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapGuardTest {
  private static final long LIMIT = 1000;

  private static final class FakeHeap implements Heap {
    long live;
    long oldGarbage;
    long collections;
    int oldCollections;

    @Override
    public long maxBytes() {
      return 2 * LIMIT;
    }

    @Override
    public long retainedBytes() {
      return live + oldGarbage;
    }

    @Override
    public long collections() {
      return collections;
    }

    @Override
    public long collectionMillis() {
      return 1000L * oldCollections;
    }

    @Override
    public void collectYoung() {
      collections++;
    }

    @Override
    public void collectOld() {
      collections++;
      oldCollections++;
      oldGarbage = 0;
    }
  }

  private final FakeHeap heap = new FakeHeap();
  private final AtomicLong clock = new AtomicLong();
  private final HeapGuard guard = new HeapGuard(heap, clock::get);

  @Test
  void collectsNothingWhileThereIsRoom() {
    assertThat(guard.admit(400, LIMIT)).isTrue();
    assertThat(guard.admit(400, LIMIT)).isTrue();
    assertThat(heap.collections).isZero();
  }

  @Test
  void batchesThatNoCollectionHasMeasuredCountAsLive() {
    assertThat(guard.admit(800, LIMIT)).isTrue();
    assertThat(guard.admit(800, LIMIT)).isTrue();
    assertThat(heap.collections).isOne();
    assertThat(heap.oldCollections).isZero();
  }

  @Test
  void garbageIsNoReasonToRefuse() {
    heap.oldGarbage = LIMIT;
    assertThat(guard.admit(400, LIMIT)).isTrue();
  }

  @Test
  void aFullHeapIsNotCollectedAgainAtOnce() {
    heap.live = LIMIT;
    assertThat(guard.admit(1, LIMIT)).isFalse();
    heap.live = 0;
    heap.oldGarbage = LIMIT;

    clock.addAndGet(TimeUnit.SECONDS.toNanos(19));
    assertThat(guard.admit(1, LIMIT)).isFalse();
    assertThat(heap.oldCollections).isOne();

    clock.addAndGet(TimeUnit.SECONDS.toNanos(1));
    assertThat(guard.admit(1, LIMIT)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "10000, 0, 0, 9000",
    "400, 0, 0, 320",
    "100, 0, 0, 75",
    "10000, 70, 0, 6700",
    "10000, 99, 0, 9000",
    "10000, 0, 94, 9600",
    "10000, 80, 77, 7800"
  })
  void writesStopBetweenGeodesThresholds(long megabytes, int critical, int eviction, long limit) {
    assertThat(new MemoryLimits(megabytes << 20, critical, eviction).forWrites())
        .isEqualTo(limit << 20);
  }
}
