package io.gridrdd.internal.server.geode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.Token;
import org.apache.geode.internal.cache.entries.AbstractRegionEntry;
import org.apache.geode.internal.cache.entries.VMThinRegionEntryHeapIntKey;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap.HashEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On Geode's own table and entries, so that a write can come between any two steps of a walk. */
class EntryMapIteratorTest {
  private static final int LASTING = 500;

  private CustomEntryConcurrentHashMap<Object, Object> table;

  private static CustomEntryConcurrentHashMap<Object, Object> newTable(int segments) {
    return new CustomEntryConcurrentHashMap<>(
        16, 0.75f, segments, false, new AbstractRegionEntry.HashRegionEntryCreator());
  }

  private void put(int key) {
    table.putIfAbsent(key, new VMThinRegionEntryHeapIntKey(null, key, Token.INVALID));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10, 100})
  void entriesThatLastAreEachGivenOnceWhileOthersComeAndGo(int writesPerStep) {
    table = newTable(2);
    Random random = new Random(writesPerStep);
    IntStream.range(0, LASTING).forEach(this::put);
    List<Integer> seen = new ArrayList<>();
    for (Iterator<RegionEntry> walk = EntryMapIterator.of(table, true); walk.hasNext(); ) {
      int key = (Integer) walk.next().getKey();
      if (key < LASTING) {
        seen.add(key);
        for (int write = 0; write < writesPerStep; write++) {
          put(LASTING + random.nextInt(50_000));
          table.remove(LASTING + random.nextInt(50_000));
        }
      }
    }
    assertThat(seen.stream().sorted()).isEqualTo(IntStream.range(0, LASTING).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 100, 300})
  void aWaitingWriterGetsTheLockBeforeTheNextEntryIsRead(int readsBeforeWrite) throws Exception {
    // With one segment, every write needs the lock that the walk holds.
    table = newTable(1);
    Thread writer = new Thread(() -> table.remove(LASTING));
    AtomicBoolean isWalking = new AtomicBoolean();
    AtomicInteger reads = new AtomicInteger();
    AtomicInteger readsWhileWriterWaited = new AtomicInteger();
    Thread reader = Thread.currentThread();
    Runnable onRead =
        () -> {
          if (isWalking.get() && Thread.currentThread() == reader) {
            if (reads.incrementAndGet() == readsBeforeWrite) {
              startUntilBlocked(writer);
            } else if (writer.getState() == Thread.State.WAITING) {
              readsWhileWriterWaited.incrementAndGet();
            }
          }
        };
    for (int key = 0; key <= LASTING; key++) {
      table.putIfAbsent(key, new WatchedEntry(key, onRead));
    }
    isWalking.set(true);
    List<Object> seen = new ArrayList<>();
    EntryMapIterator.of(table, false).forEachRemaining(entry -> seen.add(entry.getKey()));
    writer.join();
    assertThat(readsWhileWriterWaited).hasValue(0);
    assertThat(table).doesNotContainKey(LASTING);
    assertThat(seen)
        .doesNotHaveDuplicates()
        .containsAll(IntStream.range(0, LASTING).boxed().toList());
  }

  private static void startUntilBlocked(Thread writer) {
    writer.start();
    while (writer.getState() != Thread.State.WAITING) {
      assertThat(writer.isAlive()).as("the walk holds the lock that the writer needs").isTrue();
      Thread.yield();
    }
  }

  /** An entry that reports each time its link is followed, which a walk does under the lock. */
  private static final class WatchedEntry extends VMThinRegionEntryHeapIntKey {
    private final Runnable onRead;

    WatchedEntry(int key, Runnable onRead) {
      super(null, key, Token.INVALID);
      this.onRead = onRead;
    }

    @Override
    public HashEntry<Object, Object> getNextEntry() {
      onRead.run();
      return super.getNextEntry();
    }
  }
}
