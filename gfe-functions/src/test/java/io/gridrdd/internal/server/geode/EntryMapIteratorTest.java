package io.gridrdd.internal.server.geode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.Token;
import org.apache.geode.internal.cache.entries.AbstractRegionEntry;
import org.apache.geode.internal.cache.entries.VMThinRegionEntryHeapIntKey;
import org.apache.geode.internal.util.concurrent.CustomEntryConcurrentHashMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On Geode's own table and entries, so that a write can come between any two steps of a walk. */
class EntryMapIteratorTest {
  private static final int LASTING = 500;

  private final CustomEntryConcurrentHashMap<Object, Object> table =
      new CustomEntryConcurrentHashMap<>(
          16, 0.75f, 2, false, new AbstractRegionEntry.HashRegionEntryCreator());

  private void put(int key) {
    table.putIfAbsent(key, new VMThinRegionEntryHeapIntKey(null, key, Token.INVALID));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10, 100})
  void entriesThatLastAreEachGivenOnceWhileOthersComeAndGo(int writesPerStep) {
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
}
