package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.GridContext;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.support.ApplicationCallbacks;
import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.geode.cache.CacheTransactionManager;
import org.apache.geode.cache.CommitConflictException;
import org.apache.geode.cache.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** Scans and saves are exact while the grid does its other work on the same region. */
class ClusterBusyGridIT implements SharedClusterFixture {
  private static final int KEYS = 2000;
  private static final int MIN_ROUNDS = 4;

  /** Small pages and batches, so that the other work happens in the middle of a job. */
  private GridContext inSmallSteps() {
    return grid().with("page.bytes", "32k").with("batch.size", "200");
  }

  private static String valueOf(int key, int round) {
    return key + " of round " + round + " ".repeat(500);
  }

  private void save(String region, int round) {
    inSmallSteps()
        .from(rdd(IntStream.range(0, KEYS).boxed().toList()))
        .saveToGemFire(region, key -> new Tuple2<>(key, valueOf(key, round)));
  }

  /** Scans, and checks that no key comes twice. */
  private Map<Integer, String> scan(String region) {
    return inSmallSteps().gemfireRegion(region, Integer.class, String.class).collect().stream()
        .collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
  }

  /** Saves and scans until the other work has taken some steps too. */
  private void saveAndScanBeside(String region, int minSteps, IntConsumer step) {
    AtomicBoolean isOver = new AtomicBoolean();
    AtomicInteger steps = new AtomicInteger();
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(
            () -> {
              while (!isOver.get()) {
                step.accept(steps.get());
                steps.incrementAndGet();
              }
            });
    try {
      for (int round = 0;
          round < MIN_ROUNDS || (steps.get() < minSteps && !other.isDone());
          round++) {
        save(region, round);
        Map<Integer, String> found = scan(region);
        for (int key = 0; key < KEYS; key++) {
          assertThat(found.get(key)).isEqualTo(valueOf(key, round));
        }
      }
    } finally {
      isOver.set(true);
      other.join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PARTITION_REDUNDANT --total-num-buckets=1", "REPLICATE"})
  void besideTransactionsAScanSeesOnlyWhatWasCommitted(String type) {
    String name = newRegion("--type=" + type);
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      Region<Object, Object> region = stock.region(name);
      CacheTransactionManager transactions = stock.cache.getCacheTransactionManager();
      region.put(-1, "committed");
      saveAndScanBeside(
          name,
          20,
          step -> {
            transactions.begin();
            region.put(-1, "not committed");
            region.put(-2 - step, "committed");
            region.remove(-1 - Math.max(1, step));
            if (step % 5 == 4) {
              assertThat(inSmallSteps().region(name, Integer.class, String.class).get(-1))
                  .contains("committed");
              assertThat(scan(name)).containsKey(-1).doesNotContainValue("not committed");
              transactions.rollback();
            } else {
              region.put(-1, "committed");
              transactions.commit();
            }
          });
    }
  }

  @Test
  void aSaveMakesATransactionOnTheSameKeyConflict() {
    String name = newRegion("--type=PARTITION --total-num-buckets=1");
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      CacheTransactionManager transactions = stock.cache.getCacheTransactionManager();
      Region<Object, Object> region = stock.region(name);
      transactions.begin();
      region.put(0, "in a transaction");

      save(name, 0);

      assertThatThrownBy(transactions::commit).isInstanceOf(CommitConflictException.class);
      assertThat(scan(name)).hasSize(KEYS).containsEntry(0, valueOf(0, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ExpireByDestroying", "ExpireByInvalidating"})
  void besideExpiryEveryOtherEntryIsFoundOnce(String expiry) {
    String name =
        newRegion(
            "--type=PARTITION_REDUNDANT --total-num-buckets=3 --enable-statistics"
                + " --entry-time-to-live-custom-expiry="
                + ApplicationCallbacks.class.getName()
                + "$"
                + expiry);
    TypedRegion<Integer, String> direct = grid().region(name, Integer.class, String.class);
    direct.put(-1, "short-lived");

    // Each step adds entries that live for a second, and the work goes on until some have expired.
    AtomicInteger added = new AtomicInteger(1);
    saveAndScanBeside(
        name,
        1,
        step -> {
          do {
            direct.put(
                IntStream.range(0, 20)
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            unused -> -added.incrementAndGet(), unused -> "short-lived")));
          } while (direct.get(-100).isPresent() || added.get() < 100);
        });

    await().untilAsserted(() -> assertThat(scan(name)).hasSize(KEYS));
    assertThat(grid().gridRdd(name, String.class).count()).isEqualTo(KEYS);
  }

  @Test
  void besideCompactionValuesOnDiskAreFound() {
    String store = newName();
    testGrid()
        .gfsh(
            "create disk-store --name=%s --dir=%1$s --max-oplog-size=1 --auto-compact=false --allow-force-compaction --compaction-threshold=99"
                .formatted(store));
    String name =
        newRegion(
            "--type=PARTITION_PERSISTENT --total-num-buckets=3 --eviction-entry-count=50"
                + " --eviction-action=overflow-to-disk --disk-store="
                + store);
    AtomicInteger compactions = new AtomicInteger();
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      saveAndScanBeside(
          name,
          10,
          step ->
              compactions.addAndGet(
                  (int) stock.probe(ServerProbe.Command.COMPACT_DISK_STORE, store)));
    }
    assertThat(compactions).hasPositiveValue();
    testGrid().gfsh("destroy region --name=" + name);
  }
}
