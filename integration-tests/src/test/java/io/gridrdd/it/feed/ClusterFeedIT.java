package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.util.Map;
import org.apache.geode.cache.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterFeedIT implements TokenContract, ChangeStreamContract, SharedClusterFixture {
  private void probe(ServerProbe.Command command, String argument) {
    try (StockClient client = StockClient.ofPdx(testGrid())) {
      client.probe(command, argument);
    }
  }

  @Override
  public void collectTombstones() {
    probe(ServerProbe.Command.COLLECT_TOMBSTONES, "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PARTITION_REDUNDANT --total-num-buckets=3 --off-heap",
        "REPLICATE_PERSISTENT_OVERFLOW"
      })
  void anApplicationsOperationsAreAllSeen(String type) {
    String region = newRegion("--type=" + type);
    put(region, "removed", "invalidated", "replaced", "untouched");
    String token = changesOf(region).token();
    try (StockClient application = StockClient.ofPdx(testGrid())) {
      Region<Object, Object> entries = application.region(region);
      entries.remove(0);
      entries.invalidate(1);
      entries.putAll(Map.of(2, "new", 4, "added"));
    }
    assertThat(changesOf(region).since(token).upserts().collectAsMap())
        .isEqualTo(Map.of(2, "new", 4, "added"));
    assertThat(changesOf(region).since(token).deletes().collect()).containsExactlyInAnyOrder(0, 1);
    // Other tests of this cluster count its off-heap objects.
    testGrid().gfsh("destroy region --name=" + region);
  }

  @Test
  void aClearIsAnError() {
    String region = newRegion("--type=REPLICATE");
    put(region, "a");
    String token = changesOf(region).token();
    probe(ServerProbe.Command.CLEAR, region);
    assertThatThrownBy(() -> changesOf(region).since(token).token())
        .hasMessageContaining("it was cleared");
  }

  @Test
  void invalidatingAWholeRegionDeletesEveryKey() {
    String region = newRegion("--type=REPLICATE");
    put(region, "a", "b");
    String token = changesOf(region).token();
    probe(ServerProbe.Command.INVALIDATE_REGION, region);
    assertThat(changesOf(region).since(token).deletes().collect()).containsExactlyInAnyOrder(0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "PARTITION --enable-concurrency-checks=false,concurrency checks are off",
    "PARTITION --eviction-action=local-destroy --eviction-entry-count=9,without a trace"
  })
  void aRegionThatCannotKeepThePromiseIsRefused(String type, String words) {
    String region = newRegion("--type=" + type);
    assertThatThrownBy(() -> changesOf(region).token()).hasMessageContaining(words);
    assertThat(doctor()).containsPattern("/" + region + " .* no feed");
  }

  @Test
  void theDoctorSaysHowLongDeletesStayVisible() {
    String region = newRegion();
    assertThat(doctor()).containsPattern("/" + region + " .* 10 min");
  }
}
