package io.gridrdd.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What releases have stored, which every later one must open. Add to these; never change one. */
class StoredFormatTest implements TableFixture {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  private static final String DEFINITION_1 =
      """
      {"version":1,"id":"x","schema":{"type":"struct","fields":[
      {"name":"a","type":"integer","nullable":true,"metadata":{}},
      {"name":"b","type":"string","nullable":true,"metadata":{}},
      {"name":"c","type":"double","nullable":true,"metadata":{}}]},
      "key":["a","b","c"],"partitionBy":["a","b"],"sides":[3,2],"options":{"buckets":"7"}}\
      """;

  @Override
  public TestGrid testGrid() {
    return GRID;
  }

  @Test
  void aTableOfVersionOneOpensAndKeepsItsKeys() {
    ConfiguredGrids.of(Map.of("spark.gemfire-grid.test", GRID.locators()))
        .singleGrid()
        .change(
            new RegionChange.Create(
                "/old",
                Map.of("type", "PARTITION", "total-num-buckets", "7"),
                true,
                Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(DEFINITION_1.getBytes(StandardCharsets.UTF_8))));
    sql("insert into grid.old values (5, 'a', 1.5), (-4, '|', -0.0d)");
    assertThat(rows("select * from grid.old")).containsExactly("-4,|,-0.0", "5,a,1.5");
    assertThat(grid().gemfireRegion("old", String.class, Object.class).keys().collect())
        .containsExactlyInAnyOrder("5|5|a|1.5", "2|-4|\\||0.0");
  }
}
