package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.WritePlan;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WriteTargetsTest {
  private static final ConfiguredGrids GRIDS = ConfiguredGrids.of(Map.of());
  private static final PlannedRegion ORDERS = region("/orders", "locator", "member");

  /** A region that is described without connecting. */
  private static PlannedRegion region(String path, String locator, String member) {
    return new PlannedRegion(
        GRIDS.with("spark.gemfire-grid.main", locator).singleGrid(),
        path,
        Access.READ,
        new RegionLayout(
            new RegionTraits(
                RegionTraits.Routing.HASH, 1, true, false, null, RegionTraits.Table.NONE),
            List.of(new Server(new Address("server", 1), 0, member)),
            Set.of(),
            Map.of(),
            new BitSet(),
            Set.of(),
            Set.of(),
            true,
            new RegionSetup(
                RegionSetup.Storage.SHARED,
                false,
                true,
                List.of(),
                null,
                RegionSetup.EntryExpiry.AVAILABLE,
                1L << 30,
                false)));
  }

  private static boolean holdsBackOrdersAfterReading(PlannedRegion read) {
    return new WriteTargets.One<>(WritePlan.save(ORDERS).after(inputOf(read)).build())
        .mayHoldBack();
  }

  private static List<PriorRead> inputOf(PlannedRegion read) {
    return List.of(new PriorRead(read, null, PriorRead.Link.INPUT));
  }

  @Test
  void holdsBackWritesToARegionThatIsRead() {
    assertThat(holdsBackOrdersAfterReading(ORDERS)).isTrue();
  }

  @Test
  void writesAtOnceIfOnlyAnotherRegionIsRead() {
    assertThat(holdsBackOrdersAfterReading(region("/items", "locator", "member"))).isFalse();
  }

  @Test
  void writesAtOnceIfTheSameNameIsReadOnAnotherCluster() {
    assertThat(holdsBackOrdersAfterReading(region("/orders", "other", "stranger"))).isFalse();
  }

  @Test
  void recognizesAClusterByItsMembersUnderAnotherLocator() {
    assertThat(holdsBackOrdersAfterReading(region("/orders", "alias", "member"))).isTrue();
  }

  @Test
  void mayHoldBackAfterAnyReadIfTheTargetIsUnknown() {
    assertThat(new WriteTargets.ByClass(GRIDS, inputOf(ORDERS), null).mayHoldBack()).isTrue();
  }
}
