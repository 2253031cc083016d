package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.gridrdd.it.support.SampleClasses.Animal;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ClusterCatalogIT implements CatalogStatementsContract, SharedClusterFixture {
  private void saveWithTimeToLive(String region, String time, long id) {
    grid()
        .with("time.to.live", time)
        .region(region, Long.class, Animal.class)
        .put(Map.of(id, new Animal()));
  }

  @Test
  void anApplicationsRegionSaysWhatItNeedsForATimeToLiveAndThenExpiresItsObjects() {
    assertThatThrownBy(() -> saveWithTimeToLive(newRegion(), "1s", 1))
        .hasMessageContaining("keeps no statistics");
    String region =
        newRegion("--type=PARTITION_REDUNDANT --total-num-buckets=2 --enable-statistics");
    String advice = catchThrowable(() -> saveWithTimeToLive(region, "1s", 1)).getMessage();
    testGrid().gfsh(advice.substring(advice.indexOf("alter region")));
    saveWithTimeToLive(region, "1h", 1);
    saveWithTimeToLive(region, "1s", 2);
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .untilAsserted(
            () -> assertThat(rows("select key_column from grid.%s", region)).containsExactly("1"));
    assertThat(session().table("grid." + region).columns())
        .noneMatch(name -> name.contains("gridrdd"));
    try (StockClient application = StockClient.ofObjects(testGrid())) {
      assertThat(application.region(region).get(1L))
          .usingRecursiveComparison()
          .isEqualTo(new Animal());
    }
  }
}
