package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.SampleClasses.Account;
import io.gridrdd.it.support.SampleClasses.Animal;
import io.gridrdd.it.support.SampleClasses.Colour;
import io.gridrdd.it.support.SampleClasses.Everything;
import io.gridrdd.it.support.SampleClasses.Legacy;
import io.gridrdd.it.support.SampleClasses.Reading;
import io.gridrdd.it.support.ServerKeys;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.geode.cache.Region;
import org.apache.geode.pdx.JSONFormatter;
import org.apache.geode.pdx.PdxInstance;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** What other applications wrote, we read; and what we write, they read. */
class ClusterInteropIT implements SharedClusterFixture {
  @Test
  void aStockClientAndGfshReadWhatWeSave() {
    String region =
        regionOf(
            new Everything(), Account.of(1, "ann", 5), Reading.of(2, "x"), "text", new byte[] {7});
    try (StockClient stock = StockClient.ofObjects(testGrid())) {
      Region<Object, Object> values = stock.region(region);
      assertThat(values.get(0)).usingRecursiveComparison().isEqualTo(new Everything());
      assertThat(values.get(1)).usingRecursiveComparison().isEqualTo(Account.of(1, "ann", 5));
      assertThat(values.get(2)).usingRecursiveComparison().isEqualTo(Reading.of(2, "x"));
      assertThat(values.getAll(List.of(3, 4)))
          .containsEntry(3, "text")
          .containsEntry(4, new byte[] {7});
    }
    shop();
    assertThat(
            testGrid()
                .gfsh(
                    "query --query='select p.description, p.quantity from /products p where p.id ="
                        + " 27'"))
        .contains("product 27", "7");
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      assertThat(((PdxInstance) stock.region("products").get(27L)).getField("featured"))
          .isEqualTo(true);
    }
  }

  @Test
  void weReadWhatAStockClientSaves() {
    String region = newRegion();
    List<Object> values =
        List.of(
            new Everything(),
            Account.of(1, "ann", 5),
            Reading.of(2, "x"),
            new Legacy(3, "a"),
            new Legacy(4, "b"));
    try (StockClient stock = StockClient.ofObjects(testGrid())) {
      IntStream.range(0, values.size()).forEach(i -> stock.region(region).put(i, values.get(i)));
      assertThat(valuesOf(grid().gridRdd(region, Object.class)))
          .usingRecursiveComparison()
          .isEqualTo(values);
    }
    assertThat(keysWhere(region, Legacy.class, "level > 3")).containsExactly(4);
    assertThat(keysWhere(region, Animal.class, "id = 0")).containsExactly(0);
    assertThat(valuesOf(grid().gridRdd(region, Legacy.class).select("text")))
        .containsExactly(new Legacy(0, "a"), new Legacy(0, "b"));
  }

  @Test
  void pdxInsideADataSerializableIsRefusedRatherThanMisread() {
    String region = newRegion();
    try (StockClient stock = StockClient.ofObjects(testGrid())) {
      stock.region(region).put(0, Reading.of(1, Account.of(1, "ann", 5)));
      assertThatThrownBy(() -> valuesOf(grid().gridRdd(region, Reading.class)))
          .hasMessageContaining("PDX inside a DataSerializable");
      assertThatThrownBy(() -> put(region, Reading.of(1, Account.of(1, "ann", 5))))
          .hasMessageContaining("PDX inside a DataSerializable");

      // These bytes are Geode's codes for PDX, but here they are data.
      String plain = regionOf(Reading.of(0x5d655d65, new int[0x5d]), Reading.of(0x5d, "]e"));
      assertThat(valuesOf(grid().gridRdd(plain, Reading.class)))
          .extracting("detail")
          .containsExactly(new int[0x5d], "]e");
    }
    assertThatThrownBy(() -> valuesOf(grid().gridRdd(region, Reading.class)))
        .hasMessageContaining("PDX inside a DataSerializable");
    assertThatThrownBy(() -> put(region, Reading.of(1, Account.of(1, "ann", 5))))
        .hasMessageContaining("PDX inside a DataSerializable");
  }

  record Place(String city) {}

  record Document(
      long id,
      BigDecimal price,
      LocalDate day,
      Colour colour,
      Place place,
      List<Long> sizes,
      Map<String, Object> extra,
      int absent) {}

  @Test
  void readsJsonDocuments() {
    String region = newRegion();
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      stock
          .region(region)
          .put(
              0,
              JSONFormatter.fromJSON(
                  "{\"id\":1,\"price\":0.1,\"day\":\"2024-02-29\",\"colour\":\"RED\",\"place\":{\"city\":\"Oslo\"},\"sizes\":[1,70000],\"extra\":{\"a\":true}}"));
      stock.region(region).put(1, JSONFormatter.fromJSON("{\"place\":null,\"id\":5000000000}"));
      stock.region(region).put(2, JSONFormatter.fromJSON("{\"unrelated\":1}"));
    }
    assertThat(valuesOf(grid().gridRdd(region, Document.class)))
        .containsExactly(
            new Document(
                1,
                new BigDecimal("0.1"),
                LocalDate.of(2024, 2, 29),
                Colour.RED,
                new Place("Oslo"),
                List.of(1L, 70_000L),
                Map.of("a", true),
                0),
            new Document(5_000_000_000L, null, null, null, null, null, null, 0));
    assertThat(
            keysWhere(
                region,
                Document.class,
                "price = 0.1 and day > ? and colour = 'RED' and place.city = 'Oslo' and extra['a']",
                LocalDate.EPOCH))
        .containsExactly(0);
    assertThat(keysWhere(region, Document.class, "absent = 0 and place.city is null"))
        .containsExactly(1);
    assertThat(valuesOf(grid().gridRdd(region, Document.class).select("absent"))).hasSize(2);
    assertThat(keysWhere(region, Map.class, "unrelated = 1")).containsExactly(2);
  }

  record Versioned(long id, String name, int rank) {}

  @Test
  void readsOlderAndNewerVersionsAndClassesThatNobodyHas() {
    String region = newRegion();
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      stock
          .region(region)
          .put(
              0,
              stock
                  .cache
                  .createPdxInstanceFactory(Versioned.class.getName())
                  .writeShort("id", (short) 1)
                  .create());
      stock
          .region(region)
          .put(
              1,
              stock
                  .cache
                  .createPdxInstanceFactory(Versioned.class.getName())
                  .writeString("later", "x")
                  .writeInt("rank", 4)
                  .writeString("name", "n")
                  .writeLong("id", 2)
                  .create());
      stock
          .region(region)
          .put(
              2,
              stock
                  .cache
                  .createPdxInstanceFactory("com.example.Nowhere")
                  .writeInt("id", 3)
                  .create());
    }
    assertThat(valuesOf(grid().gridRdd(region, Versioned.class)))
        .containsExactly(new Versioned(1, null, 0), new Versioned(2, "n", 4));
    assertThat(keysWhere(region, Versioned.class, "rank = 0 and name is null")).containsExactly(0);
    assertThat(grid().from(rdd(List.of(2))).joinWithRegion(region, Object.class).values().collect())
        .containsExactly(Map.of("id", 3));
  }

  @Test
  void keysWhoseClassTheServersHaveAreTheOnesThatStockClientsUse() {
    String region = newRegion();
    grid()
        .from(rdd(List.of(1, 2)))
        .saveToGemFire(region, i -> new Tuple2<>(new ServerKeys.Key("a", i), "ours"));
    try (StockClient stock = StockClient.ofObjects(testGrid())) {
      assertThat(stock.region(region).get(new ServerKeys.Key("a", 1))).isEqualTo("ours");
      stock.region(region).put(new ServerKeys.Key("a", 2), "theirs");
    }
    assertThat(
            grid()
                .from(rdd(List.of(new ServerKeys.Key("a", 2))))
                .joinWithRegion(region, String.class)
                .values()
                .collect())
        .containsExactly("theirs");
    assertThat(
            grid()
                .gemfireRegion(region, ServerKeys.Key.class, String.class)
                .where("key.number >= 1")
                .count())
        .isEqualTo(2);
  }

  @Test
  void anInvalidatedKeyIsAbsentToInsertAndUpdate() {
    String region = regionOf("a");
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      stock.region(region).invalidate(0);
    }
    TypedRegion<Integer, String> direct = grid().region(region, Integer.class, String.class);
    assertThat(direct.update(0, "b")).isZero();
    assertThat(direct.insert(0, "c")).isOne();
    assertThat(direct.get(0)).contains("c");
  }

  @Test
  void aStockClientReadsFieldsThatHoldRareClasses() {
    SampleClasses.Ordered saved = new SampleClasses.Ordered();
    saved.steps = new LinkedHashMap<>(Map.of("a", 1));
    saved.waiting = new ArrayDeque<>(List.of(2, 1));
    saved.fixed = ImmutableList.of("x");
    saved.since = new Timestamp(1001);
    String region = regionOf(saved);
    try (StockClient stock = StockClient.ofObjects(testGrid())) {
      SampleClasses.Ordered read = (SampleClasses.Ordered) stock.region(region).get(0);
      assertThat(read.steps).isEqualTo(saved.steps);
      assertThat(read.waiting).containsExactly(2, 1);
      assertThat(read.fixed).containsExactly("x");
      assertThat(read.since).isEqualTo(new Date(1001));
    }
    assertThat(keysWhere(region, SampleClasses.Ordered.class, "steps['a'] = 1 and fixed[0] = 'x'"))
        .containsExactly(0);
  }

  record Ranked(SortedSet<String> names) {}

  @Test
  void aComparatorThatIsStoredAsPdxIsKept() {
    String region = newRegion();
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      SortedSet<String> names = new TreeSet<>(new SampleClasses.Descending());
      names.addAll(List.of("a", "b"));
      stock
          .region(region)
          .put(
              0,
              stock
                  .cache
                  .createPdxInstanceFactory(Ranked.class.getName())
                  .writeObject("names", names)
                  .create());
    }
    assertThat(valuesOf(grid().gridRdd(region, Ranked.class)).get(0).names())
        .containsExactly("b", "a");
  }

  record Diary(Map<LocalDate, Integer> counts) {}

  record TextDiary(Map<String, Integer> counts) {}

  @Test
  void aMapKeyIsFoundAsTheObjectHoldsIt() {
    String region =
        regionOf(new TextDiary(Map.of("2024-02-29", 1)), new TextDiary(Map.of("2024-03-01", 1)));
    assertThat(
            grid()
                .gridRdd(region, Diary.class)
                .mapByFieldNames()
                .where("counts['2024-02-29'] = 1")
                .count())
        .isOne();
  }

  @Test
  void aKeyThatEachJvmHashesDifferentlyIsRefused() {
    String region = newRegion("--type=PARTITION --total-num-buckets=1009");
    assertThatThrownBy(
            () ->
                grid()
                    .from(rdd(List.of(DayOfWeek.values())))
                    .saveToGemFire(region, day -> new Tuple2<>(new ServerKeys.DayKey(day, 1), "x")))
        .hasMessageContainingAll("DayKey", "differs between JVMs", "names of its enums");

    // Each task's first hundred keys have no enum, and so hash alike everywhere.
    assertThatThrownBy(
            () ->
                grid()
                    .from(rdd(IntStream.range(0, 220).boxed().toList()))
                    .saveToGemFire(
                        region,
                        i ->
                            new Tuple2<>(
                                new ServerKeys.DayKey(i % 110 < 100 ? null : DayOfWeek.MONDAY, i),
                                "x")))
        .hasMessageContainingAll("DayKey", "differs between JVMs", "names of its enums");
  }
}
