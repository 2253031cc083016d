package io.gridrdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.settings.GridSettings;
import io.gridrdd.internal.settings.Setting;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RegionReadTest {
  record Item(String name, int size) {}

  private final RegionRead read =
      new RegionRead(
          null,
          new CallOptions(ConfiguredGrids.of(Map.of("spark.gemfire-grid.main", "unused")), false),
          ReadSpec.of("items", Item.class));

  private boolean matches(Item item, String condition, Object[] parameters) {
    return read.where(condition, parameters)
            .spec()
            .condition()
            .test(new MappedEntry(null, item), List.of())
        == TruthValue.TRUE;
  }

  @Test
  void takesANullArrayAsOneNullParameter() {
    assertThat(matches(new Item("a", 1), "name = ? or size = 1", null)).isTrue();
  }

  @Test
  void takesAStringArrayAsOneListIfThereIsOnePlaceholder() {
    assertThat(matches(new Item("b", 1), "name in ?", new String[] {"a", "b"})).isTrue();
  }

  @Test
  void takesAStringArrayAsTheParametersIfThereAreSeveralPlaceholders() {
    assertThat(matches(new Item("b", 1), "name = ? or name = ?", new String[] {"a", "b"})).isTrue();
  }

  @Test
  void refusesASelectWithoutFields() {
    assertThatThrownBy(read::select).hasMessageContaining("select was given no field");
  }

  @Test
  void namesTheCallThatWasGivenABadCount() {
    assertThatThrownBy(() -> read.splitCount(0))
        .hasMessage("Invalid splitCount 0. Give a number of at least 1.");
  }

  @Test
  void appliesABatchSizeToSavesAndToLookups() {
    GridSettings settings = read.options().withBatchSize(7).grids().singleGrid().settings();
    assertThat(settings.number(Setting.BATCH_SIZE)).isEqualTo(7);
    assertThat(settings.number(Setting.LOOKUP_BATCH_SIZE)).isEqualTo(7);
  }
}
