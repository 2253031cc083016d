package io.gridrdd.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.FakeGrid;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.where.EntryType;
import io.gridrdd.internal.where.Where;
import io.gridrdd.internal.wire.ScanRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyLookupPlannerTest {
  @RegisterExtension final FakeGrid grid = new FakeGrid();

  record Item(long id, int size) {}

  private static final EntryType TYPE = new EntryType(Long.class, Item.class);

  /** The keys that are looked up in a region whose key field is {@code id}, or null for a scan. */
  private List<Object> keysFor(String condition) {
    List<ScanRequest.Key> keys =
        new KeyLookupPlanner(
                TYPE.resolve("id").field(), new RegionClient(grid.server(0).open(), TaskHooks.NONE))
            .keysFor(Where.parse(condition, TYPE).with(List.of()), List.of(List.of()));
    return keys == null
        ? null
        : keys.stream().map(key -> ValueReader.readScalar(new ByteSource(key.bytes()))).toList();
  }

  @Test
  void looksUpAWholeNumberAsALongAndAsAnInteger() {
    assertThat(keysFor("key = 5")).containsExactlyInAnyOrder(5L, 5);
  }

  @Test
  void treatsTheKeyFieldAsTheKey() {
    assertThat(keysFor("id in (1, 2) and size > 3")).containsExactlyInAnyOrder(1L, 1, 2L, 2);
  }

  @Test
  void alsoLooksUpTheOtherWidthsThatTheRegionHas() {
    grid.keyClasses(Short.class);
    assertThat(keysFor("key = 5")).containsExactlyInAnyOrder(5L, 5, (short) 5);
  }

  @Test
  void leavesOutAWidthThatCannotHoldTheKey() {
    assertThat(keysFor("key = 5000000000")).containsExactly(5_000_000_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"size = 5", "id > 5", "id = 5 or size = 5", "not id = 5"})
  void scansIfTheConditionDoesNotFixTheKey(String condition) {
    assertThat(keysFor(condition)).isNull();
  }

  @Test
  void scansIfTheRegionHasKeysThatALookupWouldMiss() {
    grid.keyClasses(Long.class, Double.class);
    assertThat(keysFor("key = 5")).isNull();
  }
}
