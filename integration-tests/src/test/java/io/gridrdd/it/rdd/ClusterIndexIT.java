package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.gridrdd.TypedRegion;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.read.TypedScan;
import io.gridrdd.internal.where.Where;
import io.gridrdd.it.support.SampleClasses.CustomPdxNamed;
import io.gridrdd.it.support.SampleClasses.Named;
import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TableFixture;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes make conditions cheaper, and never change their answers. */
class ClusterIndexIT implements SharedClusterFixture, TableFixture {
  record Inner(long code) {}

  record Item(
      int n,
      double x,
      String name,
      String title,
      Inner inner,
      Map<String, String> tags,
      BigDecimal cost) {}

  record OldItem(String name) {}

  private static Object[] items() {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      String name = i < 2997 ? "aaa%04d".formatted(i) : "abc" + (i - 2996);
      items.add(
          new Item(
              i % 1000 + 1,
              i == 7 ? -0.0 : i == 8 ? Double.NaN : i / 2.0,
              name,
              List.of("ab", "abc", "abd", "abé").get(i % 4) + (i % 3 == 0 ? "é" : "") + i,
              i % 5 == 0 ? null : new Inner(i),
              Map.of("k", name),
              BigDecimal.valueOf(i, 1)));
    }
    items.add(new OldItem("old"));
    return items.toArray();
  }

  private record Found(List<Integer> keys, long scanned) {}

  private Found find(String region, String condition) {
    ReadSpec spec = ReadSpec.of(region, Item.class).matchingByFieldNames().withKeys(Integer.class);
    ReadPlan plan =
        ReadPlan.of(grids(), spec.and(Where.parse(condition, spec.type()).with(List.of())));
    ScanCounter task = new ScanCounter();
    List<Integer> keys = new ArrayList<>();
    for (ReadPlan.PlannedSplit split : plan.splits(2)) {
      try (TypedScan<Integer, Item> scan = TypedScan.open(plan, split, task)) {
        while (scan.advance()) {
          keys.add(scan.key());
        }
      }
    }
    return new Found(keys.stream().sorted().toList(), task.scanned);
  }

  private static final class ScanCounter implements TaskHooks {
    long scanned;

    @Override
    public void received(long bytes, long entriesScanned) {
      scanned += entriesScanned;
    }
  }

  record Numbered(int n) {}

  @Test
  void entriesAreFoundWhileTheirIndexKeyOutgrowsItsCollection() {
    String region = newRegion("--type=PARTITION --total-num-buckets=1");
    testGrid()
        .gfsh("create index --name=%1$s --expression=i.n --region='/%1$s i'".formatted(region));
    TypedRegion<Integer, Numbered> direct = grid().region(region, Integer.class, Numbered.class);
    // Geode keeps up to 100 entries of one index key in an array.
    direct.put(
        IntStream.range(0, 1000)
            .boxed()
            .collect(Collectors.toMap(key -> key, key -> new Numbered(key % 10 + 1))));
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      stock.probe(ServerProbe.Command.PAUSE_INDEX_WRITERS, "true");
      Future<?> writer = BackgroundThreads.start(() -> direct.put(1000, new Numbered(7)));
      try {
        await().until(() -> stock.probe(ServerProbe.Command.PAUSED_INDEX_WRITERS, "") == 1);
        assertThat(grid().gridRdd(region, Numbered.class).where("n = 7").count())
            .isBetween(100L, 101L);
      } finally {
        stock.probe(ServerProbe.Command.PAUSE_INDEX_WRITERS, "false");
      }
      BackgroundThreads.await(writer);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PARTITION --total-num-buckets=5", "REPLICATE"})
  void answersAreTheSameAndFewEntriesAreRead(String type) {
    String region = newRegion("--type=" + type);
    put(region, items());
    Map<String, Integer> indexed =
        Map.of(
            "n = 5",
            3,
            "n = 0",
            1,
            "n in (1, 2.0, 2.5) and x > 1",
            4,
            "n > 997.5",
            9,
            "n between 3 and 4",
            6,
            "x = 0",
            3,
            "x > 1499",
            2,
            "name = 'abc1' or name = 'old'",
            2,
            "name like 'abc%'",
            3,
            "inner.code = 6",
            1);
    Map<String, Integer> scanned =
        Map.of(
            "n <> 5",
            2998,
            "tags['k'] like 'abc%'",
            3,
            "title = 'abd2'",
            1,
            "title like 'abcé%'",
            250,
            "cost = 1",
            1,
            "n > 5 and n < 3",
            0,
            "inner.code is null",
            601);
    Map<String, Found> before =
        Stream.concat(indexed.keySet().stream(), scanned.keySet().stream())
            .collect(Collectors.toMap(text -> text, text -> find(region, text)));
    for (String field : List.of("n", "x", "name", "title", "inner.code", "tags[*]", "cost")) {
      testGrid()
          .gfsh(
              "create index --name="
                  + region
                  + field.replaceAll("\\W", "")
                  + " --expression=i."
                  + field
                  + " --region='/"
                  + region
                  + " i'");
    }
    before.forEach(
        (text, expected) -> {
          Found found = find(region, text);
          assertThat(found.keys())
              .as(text)
              .isEqualTo(expected.keys())
              .hasSize(indexed.getOrDefault(text, scanned.get(text)));
          assertThat(expected.scanned()).as(text).isGreaterThan(3000);
          if (indexed.containsKey(text)) {
            assertThat(found.scanned()).as(text).isLessThan(700);
          }
        });
    assertPrefixesAreFoundUnderALimit(region);
    ReadSpec spec = ReadSpec.of(region, Item.class);
    ScanCounter task = new ScanCounter();
    BatchLookup<Item> lookup =
        new BatchLookup<>(
            ReadPlan.of(grids(), spec.and(Where.parse("n = ?", spec.type()).condition())), task);
    assertThat(lookup.byParameters(List.of(List.of(5), List.of(6))).of(1))
        .hasSize(3)
        .allMatch(item -> item.n() == 6);
    assertThat(task.scanned).isEqualTo(6);
  }

  private void assertPrefixesAreFoundUnderALimit(String region) {
    assertThat(grid().gridRdd(region, Item.class).where("name like 'abc%'").map(Item::name).take(2))
        .hasSize(2);

    for (String column : List.of("name", "tags['k']")) {
      Dataset<Row> prefixed =
          reader(region)
              .schema("name string, tags map<string,string>")
              .load()
              .where(functions.expr(column).startsWith("abc"))
              .select("name");
      assertThat(rows(prefixed)).containsExactly("abc1", "abc2", "abc3");
      assertThat(rows(prefixed.limit(2))).hasSize(2).allMatch(name -> name.startsWith("abc"));
    }
  }

  record UpperCaseField(int N) {}

  @Test
  void aColumnFindsAFieldInAnotherCaseThanTheIndexHas() {
    String region = newRegion("--type=PARTITION --total-num-buckets=1");
    put(
        region,
        Stream.concat(
                IntStream.range(0, 50).mapToObj(Numbered::new), Stream.of(new UpperCaseField(7)))
            .toArray());
    testGrid()
        .gfsh("create index --name=%1$s --expression=i.n --region='/%1$s i'".formatted(region));
    assertThat(rows(reader(region).schema("n int").load().where("n = 7")))
        .containsExactly("7", "7");
  }

  public static class Misleading implements Serializable {
    private String name = "UK";

    public String getName() {
      return "UK".equals(name) ? "GB" : name;
    }
  }

  @Test
  void anIndexIsNotTrustedWhereAGetterOrASubclassHidesTheField() {
    String getters = regionOf(new Misleading());
    String subclasses = regionOf(new Named(), new CustomPdxNamed());
    for (String region : List.of(getters, subclasses)) {
      testGrid()
          .gfsh(
              "create index --name=%1$s --expression=i.name --region='/%1$s i'".formatted(region));
    }
    assertThat(keysWhere(getters, Misleading.class, "name = 'UK'")).containsExactly(0);
    assertThat(keysWhere(subclasses, Named.class, "name = 'x'")).containsExactly(0, 1);
  }
}
