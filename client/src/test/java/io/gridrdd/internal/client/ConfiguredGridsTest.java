package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.wire.Access;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfiguredGridsTest {
  @RegisterExtension final FakeGrid grid = new FakeGrid();

  @ParameterizedTest
  @CsvSource({"orders, /orders", "/orders/, /orders", "sales // orders, /sales/orders"})
  void normalizesARegionName(String name, String path) {
    assertThat(ConfiguredGrids.pathOf(name)).isEqualTo(path);
  }

  @Test
  void refusesAnEmptyRegionName() {
    assertThatThrownBy(() -> ConfiguredGrids.pathOf(" / ")).hasMessageContaining("name is empty");
  }

  @Test
  void suggestsAGridForAMisspeltId() {
    assertThatThrownBy(() -> grid.grids().on("mian"))
        .hasMessageContaining("Unknown grid mian. Did you mean main?");
  }

  @Test
  void refusesSettingsForAGridThatIsNotConfigured() {
    assertThatThrownBy(grid.grids().with("grid.other.batch.size", "5")::candidates)
        .hasMessageContaining("Unknown grid other");
  }

  @Test
  void refusesARegionThatIsOnTwoGrids() {
    assertThatThrownBy(() -> twoGrids().open("r", Access.READ))
        .hasMessageContaining("is on more than one grid: copy, main");
  }

  @Test
  void usesTheChosenOfTwoGrids() {
    assertThat(twoGrids().on("COPY").open("r", Access.READ).grid().id()).isEqualTo("copy");
  }

  @Test
  void marksALayoutIncompleteIfAServerDoesNotAnswer() {
    assertThat(grid.server(0).serverThatDoesNotAnswer().open().layout().isComplete()).isFalse();
  }

  private ConfiguredGrids twoGrids() {
    ConfiguredGrids grids = grid.server(0).grids();
    return grids.with(Settings.GRID_PREFIX + "copy", grids.settings().grids().get("main"));
  }
}
