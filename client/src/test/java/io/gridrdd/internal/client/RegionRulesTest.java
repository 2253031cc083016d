package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionSetup.Storage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RegionRulesTest {
  @RegisterExtension final FakeGrid grid = new FakeGrid();

  private static RegionSetup stored(Storage storage) {
    return new RegionSetup(
        storage, false, true, List.of(), null, RegionSetup.EntryExpiry.AVAILABLE, 1L << 30, false);
  }

  @Test
  void acceptsALocalRegionOnOneServer() {
    assertThat(grid.server(stored(Storage.LOCAL), 0).open().layout().entries()).isEqualTo(10);
  }

  @Test
  void refusesALocalRegionOnTwoServers() {
    grid.server(stored(Storage.LOCAL), 0).server(stored(Storage.LOCAL), 0);
    assertThatThrownBy(grid::open)
        .isExactlyInstanceOf(GridException.class)
        .hasMessageContaining("its scope is local")
        .hasMessageContaining("2 servers have the region");
  }

  @Test
  void refusesALocalRegionWhileAServerDoesNotAnswer() {
    grid.server(stored(Storage.LOCAL), 0).serverThatDoesNotAnswer();
    assertThatThrownBy(grid::open)
        .isInstanceOf(GridUnreachableException.class)
        .hasMessageContaining("a server that did not answer may have data of its own");
  }

  @Test
  void reportsARegionOfOnlyProxiesAsUnreachable() {
    grid.server(stored(Storage.NONE));
    assertThatThrownBy(grid::open)
        .isInstanceOf(GridUnreachableException.class)
        .hasMessageContaining("they have only proxies of it");
  }

  @Test
  void refusesARegionWithOnlyPartialCopies() {
    grid.server(stored(Storage.PARTIAL));
    assertThatThrownBy(grid::open)
        .isExactlyInstanceOf(GridException.class)
        .hasMessageContaining("it is no replicate");
  }

  @Test
  void blamesEvictionWhereItMakesTheCopiesPartial() {
    grid.server(
        new RegionSetup(
            Storage.PARTIAL,
            true,
            true,
            List.of(),
            null,
            RegionSetup.EntryExpiry.AVAILABLE,
            1L << 30,
            false));
    assertThatThrownBy(grid::open).hasMessageContaining("Evict with overflow-to-disk");
  }

  @Test
  void readsOnlyTheFullCopyBesidePartialOnes() {
    grid.server(stored(Storage.PARTIAL)).server(0);
    assertThat(grid.open().layout().members()).containsExactly("member2");
  }

  @Test
  void refusesRemovalIfAnyServerCannotRemoveKeys() {
    PlannedRegion region =
        grid.server(0)
            .server(
                new RegionSetup(
                    Storage.SHARED,
                    false,
                    true,
                    List.of(),
                    "Cannot size a key.",
                    RegionSetup.EntryExpiry.AVAILABLE,
                    1L << 30,
                    false),
                1)
            .open();
    assertThatThrownBy(() -> RegionRules.checkRemovable(region)).hasMessage("Cannot size a key.");
  }
}
