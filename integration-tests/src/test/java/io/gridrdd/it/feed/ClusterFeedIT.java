package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.Changes;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.RegionPlugins;
import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.geode.cache.Region;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterFeedIT
    implements TokenContract, ChangeStreamContract, OrderedChangesContract, SharedClusterFixture {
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "REPLICATE",
        "PARTITION --total-num-buckets=4",
        "PARTITION_REDUNDANT_PERSISTENT --total-num-buckets=4"
      })
  void invalidatingAWholeRegionDeletesEveryKey(String type) {
    String region = newRegion("--type=" + type);
    String token = null;
    for (int round = 0; round < 2; round++) {
      put(region, "a", "b", "c", "d");
      token = changesOf(region).since(token).token();
      probe(ServerProbe.Command.INVALIDATE_REGION, region);
      Changes<Integer, String> changes = changesOf(region).since(token);
      assertThat(changes.deletes().collect()).containsExactlyInAnyOrder(0, 1, 2, 3);
      token = changes.token();
      assertThat(changesOf(region).since(token).deletes().getNumPartitions()).isZero();
    }
  }

  @Test
  void aBoundedMirrorAndInferenceFollowAnInvalidatedRegion(@TempDir Path checkpoint)
      throws Exception {
    String region = regionOf(IntStream.range(0, 20).mapToObj(OldPerson::new).toArray());
    String copy = newRegion();
    DataStreamWriter<Row> mirror =
        runOnce(
            streamReader()
                .option("changes.max.rows", 7)
                .load(region)
                .writeStream()
                .format("gemfire")
                .option("region.path", copy),
            checkpoint);
    mirror.start().awaitTermination();
    assertThat(reader(copy).load().count()).isEqualTo(20);
    assertThat(reader(region).load().columns()).containsExactly("id");

    probe(ServerProbe.Command.INVALIDATE_REGION, region);
    mirror.start().awaitTermination();
    assertThat(inspect(copy).layout().entries()).isZero();
    put(region, new Address("Oslo", 1));
    assertThat(reader(region).load().columns()).containsExactly("city", "zip");
  }

  @ParameterizedTest
  @ValueSource(strings = {"REPLICATE", "PARTITION"})
  void geodeRefusesChangesToOneCopyOnly(String type) {
    String region = newRegion("--type=" + type);
    put(region, "a");
    try (StockClient client = StockClient.ofPdx(testGrid())) {
      assertThat(client.probe(ServerProbe.Command.LOCAL_OPERATIONS, region)).isZero();
    }
  }

  @Test
  void aVetoedDeleteDoesNotHoldTheFeedUp() {
    String region =
        newRegion(
            "--type=PARTITION_REDUNDANT --total-num-buckets=1 --cache-writer="
                + RegionPlugins.RejectDeletes.class.getName());
    put(region, "a");
    String token = changesOf(region).token();
    try (StockClient application = StockClient.ofPdx(testGrid())) {
      assertThatThrownBy(() -> application.region(region).remove(0))
          .hasRootCauseMessage("no deletes");
    }
    texts(region).put(1, "b");
    assertThat(changesOf(region).since(token).upserts().collectAsMap()).containsEntry(1, "b");
    assertThat(changesOf(region).since(token).deletes().collect()).isEmpty();
  }

  @Test
  void aChangeIsNotHandedOnBeforeASecondCopyHasIt() {
    String region = newRegion("--type=PARTITION_REDUNDANT --total-num-buckets=1");
    put(region, "a");
    Changes<Integer, String> impatient =
        grid().with("retry.timeout", "1s").changes(region, Integer.class, String.class);
    String token = impatient.token();
    texts(region).put(1, "b");
    Changes<Integer, String> plannedBefore = impatient.since(token);
    plannedBefore.token();
    try (StockClient application = StockClient.ofPdx(testGrid())) {
      Region<Object, Object> entries = application.region(region);
      application.probe(ServerProbe.Command.PAUSE_REPLICATION, "true");
      CompletableFuture<Void> batch =
          CompletableFuture.runAsync(() -> entries.putAll(Map.of(2, "c")));
      try {
        await().until(() -> texts(region).get(2).isPresent());
        assertThatThrownBy(() -> impatient.since(token).token())
            .hasMessageContaining("have not reached a second copy");
        assertThatThrownBy(() -> plannedBefore.upserts().collect())
            .hasMessageContaining("have not reached a second copy");
      } finally {
        application.probe(ServerProbe.Command.PAUSE_REPLICATION, "false");
      }
      batch.join();
    }
    assertThat(changesOf(region).since(token).upserts().collectAsMap())
        .isEqualTo(Map.of(1, "b", 2, "c"));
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
