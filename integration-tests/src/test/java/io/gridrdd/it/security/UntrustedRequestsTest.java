package io.gridrdd.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.it.support.DamagedRequests;
import io.gridrdd.it.support.RawScans;
import io.gridrdd.testkit.InMemoryGrid;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UntrustedRequestsTest {
  private static final InMemoryGrid GRID = new InMemoryGrid(1);
  private static final DamagedRequests REQUESTS;
  private static final RawScans SCANS;

  static {
    GRID.createPartitionedRegion("r", 5);
    REQUESTS = new DamagedRequests(GRID, "r");
    SCANS =
        new RawScans(
            ConfiguredGrids.of(Map.of("spark.gemfire-grid.g", GRID.locators()))
                .open("r", Access.READ));
  }

  @Property(seed = "6", tries = 20_000)
  void aDamagedRequestGetsAnAnswer(@ForAll long seed) {
    REQUESTS.sendOne(seed);
  }

  @Test
  void requestsPastALimitAreRefused() {
    Condition deep =
        Stream.iterate(Condition.always(), Condition.Not::new).skip(1000).findFirst().orElseThrow();
    assertThatThrownBy(() -> SCANS.firstPage(deep, 100))
        .hasMessageContainingAll("nesting", "limit");
    assertThatThrownBy(
            () ->
                SCANS.firstPage(
                    new Condition.IsNull(new Operand.Literal(BigInteger.TWO.pow(100_000))), 100))
        .hasMessageContainingAll("length of a number", "limit");
    assertThatThrownBy(() -> Protocol.decode(new byte[Limits.REQUEST_BYTES + 1]))
        .hasMessageContainingAll("size in bytes of a request", "limit");
  }

  @Test
  void aCursorPastTheLimitIsRefusedUntilOneIsReleased() {
    List<Long> cursors = Stream.generate(SCANS::openCursor).limit(Limits.OPEN_CURSORS).toList();
    assertThatThrownBy(SCANS::openCursor)
        .hasMessageContainingAll("open cursors", "limit of " + Limits.OPEN_CURSORS, "page.bytes");
    cursors.forEach(SCANS::release);
    assertThat(SCANS.openCursor()).isNotZero();
  }
}
