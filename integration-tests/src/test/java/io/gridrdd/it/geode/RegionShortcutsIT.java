package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridOperations;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.RegionShortcut;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import scala.Tuple2;

/**
 * Every type of region that gfsh offers gives exact results, or is refused with the true reason.
 * The tests run in order: on two servers with Geode's documented JVM flags, and then after a
 * restart with the flags that the refusals ask for.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RegionShortcutsIT implements ClusterFixture, TableFixture {
  private static final ClusterOptions OPTIONS =
      new ClusterOptions()
          .serverGroups("server1", "alone")
          .beforeServers("configure pdx --disk-store=DEFAULT");

  @RegisterExtension static final GeodeCluster CLUSTER = TestClusters.dedicated(OPTIONS);

  private static final String FLAG =
      "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED";
  private static final Set<Integer> NUMBERS = Set.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);

  /** What each region should hold, by number; persistent ones keep it through the restart. */
  private static final Map<Case, Map<Integer, String>> EXPECTED = new HashMap<>();

  record Seat(String hall, int number) implements Serializable {}

  record Ticket(int number, String holder) implements Serializable {}

  enum Keys {
    SCALAR,
    PDX_OBJECT;

    Object of(int number) {
      return this == SCALAR ? (Object) number : new Seat("a", number);
    }
  }

  record Case(RegionShortcut type, Keys keys) {
    String region() {
      return type + "_" + keys;
    }

    boolean has(String word) {
      return type.name().contains(word);
    }

    /** Geode measures each key of these, which for PDX keys takes more JVM flags. */
    boolean evictsByHeap() {
      return has("HEAP_LRU") || has("OVERFLOW");
    }
  }

  static Stream<Case> cases() {
    return Stream.of(RegionShortcut.values())
        .flatMap(type -> Stream.of(Keys.values()).map(keys -> new Case(type, keys)));
  }

  static Stream<Case> usableCases() {
    return cases()
        .filter(each -> !each.has("PROXY") && each.type() != RegionShortcut.REPLICATE_HEAP_LRU);
  }

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  @BeforeAll
  static void createRegions() {
    CLUSTER.gfsh("create disk-store --name=data --dir=data");
    cases()
        .forEach(
            each ->
                CLUSTER.gfsh(
                    "create region --name="
                        + each.region()
                        + " --type="
                        + each.type()
                        + (each.has("PARTITION") ? " --total-num-buckets=3" : "")
                        + (each.has("PERSISTENT") ? " --disk-store=data" : "")
                        + (each.has("LOCAL") ? " --group=alone" : "")));
  }

  @Order(1)
  @ParameterizedTest
  @EnumSource(names = {"PARTITION_PROXY", "PARTITION_PROXY_REDUNDANT", "REPLICATE_PROXY"})
  void aRegionOfProxiesAloneIsRefused(RegionShortcut type) {
    String report = doctor();
    for (Keys keys : Keys.values()) {
      assertEveryUseIsRefused(new Case(type, keys).region(), keys, "only proxies", report);
    }
  }

  @Order(1)
  @ParameterizedTest
  @EnumSource
  void replicasThatEvictSeparatelyAreRefused(Keys keys) {
    assertEveryUseIsRefused(
        new Case(RegionShortcut.REPLICATE_HEAP_LRU, keys).region(),
        keys,
        "eviction destroys entries on each server separately",
        doctor());
  }

  @Order(1)
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "LOCAL.*")
  void aLocalRegionOnTwoServersIsRefused(RegionShortcut type) {
    String region = newRegion("--type=" + type);
    String report = doctor();
    for (Keys keys : Keys.values()) {
      assertEveryUseIsRefused(
          region, keys, "each server has data of its own, and 2 servers", report);
    }
  }

  private void assertEveryUseIsRefused(
      String region, Keys keys, String reason, String doctorsReport) {
    JavaRDD<Integer> numbers = rdd(List.of(1, 2));
    TypedRegion<Object, Ticket> direct = grid().region(region, Object.class, Ticket.class);
    List.<Runnable>of(
            () -> grid().from(numbers).saveToGemFire(region, n -> new Tuple2<>(keys.of(n), "")),
            () -> grid().gridRdd(region, Ticket.class).count(),
            () -> grid().from(numbers).joinWithRegion(region, Ticket.class, keys::of).count(),
            () -> direct.update(keys.of(1), new Ticket(1, "")),
            () -> sql("delete from grid.%s", region),
            () -> grid().from(numbers).deleteFromGemFire(region, keys::of))
        .forEach(use -> Metrics.assertRefused(use, region, reason));
    assertThat(doctorsReport.lines())
        .anyMatch(line -> line.contains(region + " ") && line.contains(reason));
  }

  @Order(2)
  @ParameterizedTest
  @MethodSource("usableCases")
  void withTheDocumentedFlagsARegionIsExactOrNamesTheMissingOnes(Case each) {
    if (each.keys() == Keys.PDX_OBJECT && each.evictsByHeap()) {
      assertThatThrownBy(() -> save(each)).hasMessageContainingAll("Seat", FLAG);
      assertHolds(each);
      return;
    }
    save(each);
    update(each);
    // Geode keeps a tombstone, and so measures its key, unless the region is local and in memory.
    if (each.keys() == Keys.PDX_OBJECT && each.type() != RegionShortcut.LOCAL) {
      for (Runnable delete : deletes(each)) {
        assertThatThrownBy(delete::run).hasMessageContainingAll("Seat", FLAG);
      }
      assertHolds(each);
    } else {
      delete(each);
    }
  }

  @Order(2)
  @Test
  void aStatementThatMayMeetAKeyItCannotDeleteIsRefusedBeforeAnyTask() {
    String region = newRegion("--type=PARTITION --total-num-buckets=3");
    TypedRegion<Object, Ticket> direct = grid().region(region, Object.class, Ticket.class);
    NUMBERS.forEach(
        number ->
            direct.put(
                (number < 11 ? Keys.SCALAR : Keys.PDX_OBJECT).of(number), new Ticket(number, "")));
    Dataset<Row> replacement = sql("select 1 number, '' holder");

    Metrics.assertRefused(() -> sql("delete from grid.%s", region), FLAG);
    Metrics.assertRefused(() -> sql("delete from grid.%s where hash(number) <> 0", region), FLAG);
    Metrics.assertRefused(
        () -> writer(replacement, region, "number").mode("overwrite").save(), FLAG);

    assertThat(doctor())
        .contains(
            "Geode cannot delete keys of class " + Seat.class.getName() + " in region /" + region);
    assertThat(direct.delete(1)).isOne();
    assertThat(grid().gridRdd(region, Ticket.class).count()).isEqualTo(11);
  }

  @Order(3)
  @ParameterizedTest
  @EnumSource(names = {"PARTITION_PERSISTENT", "REPLICATE_PERSISTENT"})
  void aPdxKeyIsKeptOutOfTheDiskStoreOfThePdxTypes(RegionShortcut type) {
    String region =
        newRegion(
            "--type="
                + type
                + (type.name().startsWith("PARTITION") ? " --total-num-buckets=3" : ""));
    TypedRegion<Object, String> direct = grid().region(region, Object.class, String.class);
    Seat seat = new Seat("a", 1);

    List.<Runnable>of(
            () -> direct.put(seat, "v"),
            () -> direct.insert(seat, "v"),
            () -> grid().from(rdd(List.of(seat))).deleteFromGemFire(region))
        .forEach(
            write ->
                assertThatThrownBy(write::run)
                    .hasMessageContainingAll("disk store DEFAULT", "a disk store of its own"));

    direct.put("plain", "v");
    assertThat(grid().gridRdd(region, String.class).count()).isOne();
    assertThat(doctor()).doesNotContain("from starting again");
  }

  @Order(4)
  @Test
  void theDoctorFindsOnePdxKeyAmongManyAndItsRemedyLetsTheServersStart() {
    String endangered = newRegion("--type=PARTITION_PERSISTENT --total-num-buckets=3");
    put(endangered, Collections.nCopies(3000, "v").toArray());
    try (StockClient stock = StockClient.ofPdx(CLUSTER)) {
      Region<Object, Object> region = stock.region(endangered);
      Object key =
          stock.cache.createPdxInstanceFactory("Key").neverDeserialize().writeInt("n", 1).create();
      region.put(key, "v");
    }
    assertThat(doctor())
        .contains(
            "Region /" + endangered + " has keys that will keep its servers from starting",
            "disk store DEFAULT");

    CLUSTER.gfsh("destroy region --name=" + endangered);
    OPTIONS.serverJvmOptions(TestClusters.FLAGS_FOR_DELETING_PDX_KEYS);
    CLUSTER.restart();

    EXPECTED.keySet().removeIf(each -> !each.has("PERSISTENT"));
    assertThat(doctor()).contains("Found 2 servers").doesNotContain("from starting again", FLAG);
  }

  @Order(5)
  @ParameterizedTest
  @MethodSource("usableCases")
  void afterARestartARegionIsExact(Case each) {
    assertHolds(each);
    save(each);
    update(each);
    delete(each);
  }

  private static Map<Integer, String> expected(Case each) {
    return EXPECTED.computeIfAbsent(each, unused -> new HashMap<>());
  }

  private void save(Case each) {
    Keys keys = each.keys();
    grid()
        .from(rdd(List.copyOf(NUMBERS)))
        .saveToGemFire(each.region(), n -> new Tuple2<>(keys.of(n), new Ticket(n, "saved")));
    NUMBERS.forEach(number -> expected(each).put(number, "saved"));
  }

  private void update(Case each) {
    assertThat(direct(each).update(each.keys().of(1), new Ticket(1, "updated"))).isOne();
    sql("update grid.%s set holder = 'by sql' where number = 2", each.region());
    expected(each).putAll(Map.of(1, "updated", 2, "by sql"));
    assertHolds(each);
  }

  private List<Runnable> deletes(Case each) {
    Keys keys = each.keys();
    return List.of(
        () -> assertThat(direct(each).delete(keys.of(3))).isOne(),
        () -> grid().from(rdd(List.of(4, 5))).deleteFromGemFire(each.region(), keys::of),
        () -> sql("delete from grid.%s where number > 9", each.region()));
  }

  private void delete(Case each) {
    deletes(each).forEach(Runnable::run);
    expected(each).keySet().removeAll(Set.of(3, 4, 5, 10, 11));
    assertHolds(each);
  }

  private TypedRegion<Object, Ticket> direct(Case each) {
    return grid().region(each.region(), Object.class, Ticket.class);
  }

  /** Checks a scan, a join by key, a zip and a get against what the region should hold. */
  private void assertHolds(Case each) {
    Keys keys = each.keys();
    List<Ticket> tickets =
        expected(each).entrySet().stream()
            .map(entry -> new Ticket(entry.getKey(), entry.getValue()))
            .toList();
    GridOperations<Integer> numbers = grid().from(rdd(List.copyOf(NUMBERS)));
    assertThat(
            grid()
                .gridRdd(each.region(), Ticket.class)
                .splitCount(1)
                .union(numbers.joinWithRegion(each.region(), Ticket.class, keys::of).values())
                .union(
                    numbers
                        .zipWithGridSql(each.region(), Ticket.class, "number = ?", List::of)
                        .flatMap(matches -> matches._2().iterator()))
                .collect())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(tickets, tickets, tickets).flatMap(List::stream).toList());
    assertThat(direct(each).get(keys.of(1)).map(Ticket::holder).orElse(null))
        .isEqualTo(expected(each).get(1));
  }
}
