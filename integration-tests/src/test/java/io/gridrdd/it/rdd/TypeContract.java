package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridRDD;
import io.gridrdd.it.support.GridFixture;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.SampleClasses.Account;
import io.gridrdd.it.support.SampleClasses.Animal;
import io.gridrdd.it.support.SampleClasses.Colour;
import io.gridrdd.it.support.SampleClasses.Dog;
import io.gridrdd.it.support.SampleClasses.Everything;
import io.gridrdd.it.support.SampleClasses.Reading;
import io.gridrdd.it.support.SampleClasses.Stone;
import java.io.Serializable;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

public interface TypeContract extends GridFixture {
  @Test
  default void everyTypeComesBackAndCanBeFiltered() {
    Everything all = new Everything();
    String region = regionOf(all);
    assertThat(valuesOf(grid().gridRdd(region, Everything.class)).get(0))
        .usingRecursiveComparison()
        .isEqualTo(all);
    assertThat(
            keysWhere(
                region,
                Everything.class,
                "colour = ? and price = 12.34 and uuid = ? and date = ? and sqlDate = ? and stamp <"
                    + " ? and day = ? and at = ? and zoned = at and letter = 'é' and pet.name ="
                    + " 'dog 2' and lists['a'][0] = 1 and nothing is null and bytes = ?",
                Colour.GREEN,
                all.uuid,
                all.date,
                all.sqlDate,
                new Timestamp(2100),
                all.day,
                all.at,
                all.bytes))
        .containsExactly(0);
    assertThat(keysWhere(region, Everything.class, "mixed[1].id = 4")).containsExactly(0);
    assertThat(keysWhere(region, Everything.class, "mixed[1].id = 5")).isEmpty();
  }

  @Test
  default void plainValuesAreReadByTheirOwnClasses() {
    String region =
        regionOf("text", 1, 2L, new byte[] {1, 2}, LocalDate.EPOCH, Colour.RED, List.of(1));
    assertThat(valuesOf(grid().gridRdd(region, String.class))).containsExactly("text");
    assertThat(valuesOf(grid().gridRdd(region, long.class))).containsExactly(1L, 2L);
    assertThat(valuesOf(grid().gridRdd(region, byte[].class))).containsExactly(new byte[] {1, 2});
    assertThat(valuesOf(grid().gridRdd(region, LocalDate.class))).containsExactly(LocalDate.EPOCH);
    assertThat(valuesOf(grid().gridRdd(region, Colour.class))).containsExactly(Colour.RED);
    assertThat(grid().gridRdd(region, Object.class).count()).isEqualTo(7);
    assertThat(keysWhere(region, Long.class, "value > 1")).containsExactly(2);
  }

  record Pebble(long id, int weight) implements Serializable {}

  @Test
  default void aMixedRegionGivesAClassAndItsSubclasses() {
    String region = regionOf(new Animal(), SampleClasses.dog(1), new Stone(1, "stone"), "text");
    assertThat(valuesOf(grid().gridRdd(region, Animal.class)))
        .extracting(animal -> animal.getClass().getSimpleName())
        .containsExactly("Animal", "Dog");
    assertThat(grid().gridRdd(region, Dog.class).count()).isEqualTo(1);
    assertThat(keysWhere(region, Animal.class, "id = 1")).containsExactly(1);
  }

  @Test
  default void aRegionOfOnlyOtherClassesIsAnErrorUnlessMappedByFieldNames() {
    String region = regionOf(new Stone(1, "stone"), SampleClasses.dog(2));
    GridRDD<Pebble> pebbles = grid().gridRdd(region, Pebble.class);
    Metrics.assertRefused(pebbles::count, "Stone", "Dog", "mapByFieldNames()");
    assertThat(pebbles.mapByFieldNames().where("weight = 0").collect())
        .containsExactlyInAnyOrder(new Pebble(1, 0), new Pebble(2, 0));
  }

  @Test
  default void aValueThatDoesNotFitIsAnErrorEvenUnderACondition() {
    String region = regionOf(new Pebble(5_000_000_000L, 1));
    assertThatThrownBy(
            () -> grid().gridRdd(region, Stone.class).mapByFieldNames().where("id = 1").collect())
        .hasMessageContainingAll("field id", "5000000000", "without loss");
  }

  @Test
  default void conditionsOnAPdxSerializableSeeWhatItsOwnCodeMakes() {
    String region = regionOf(Account.of(1, "ann", 5), Account.of(2, "bob", 500));
    assertThat(keysWhere(region, Account.class, "owner = 'ann'")).containsExactly(0);
    assertThat(keysWhere(region, Account.class, "balance = 500")).containsExactly(1);
    assertThat(valuesOf(grid().gridRdd(region, Account.class).select("owner")))
        .extracting(account -> account.id + account.owner)
        .containsExactly("0ann", "0bob");
    assertThat(
            Metrics.of(
                    () ->
                        grid()
                            .gridRdd(region, Account.class)
                            .where("id = 3")
                            .foreach(account -> {}))
                .bytesRead)
        .isLessThan(
            Metrics.of(
                    () ->
                        grid()
                            .gridRdd(region, Account.class)
                            .where("owner = 'x'")
                            .foreach(account -> {}))
                .bytesRead);
  }

  @Test
  default void valuesThatServersCannotReadAreFilteredOnExecutors() {
    String region = regionOf(Reading.of(1, "a"), Reading.of(93, null), Reading.of(3, "c"));
    assertThat(keysWhere(region, Reading.class, "level > 1 and detail is not null"))
        .containsExactly(2);
    assertThat(grid().gridRdd(region, Reading.class).count()).isEqualTo(3);
    assertThat(
            grid()
                .from(rdd(List.of(93, 4)))
                .zipWithGridSql(region, Reading.class, "level = ?", List::of, "level")
                .map(pair -> pair._2().size())
                .collect())
        .containsExactly(1, 0);
  }

  record LineKey(long order, int line, Colour colour) implements Serializable {}

  @Test
  default void recordsAreKeysWithoutTheirClassOnTheServers() {
    String region = newRegion();
    List<LineKey> keys =
        IntStream.range(0, 40).mapToObj(i -> new LineKey(i / 4, i % 4, Colour.RED)).toList();
    assertThat(grid().from(rdd(keys)).joinWithRegion(region, String.class).count()).isZero();
    for (int round = 0; round < 2; round++) {
      grid().from(rdd(keys)).saveToGemFire(region, key -> new Tuple2<>(key, "line " + key.line()));
    }
    assertThat(grid().gemfireRegion(region, LineKey.class, String.class).keys().collect())
        .containsExactlyInAnyOrderElementsOf(keys);
    assertThat(
            grid()
                .gemfireRegion(region, LineKey.class, String.class)
                .where("key.order = 2")
                .count())
        .isEqualTo(4);
    assertThat(
            grid()
                .from(rdd(keys.subList(5, 7)))
                .joinWithRegion(region, String.class)
                .values()
                .collect())
        .containsExactly("line 1", "line 2");
    grid().from(rdd(keys.subList(0, 30))).deleteFromGemFire(region);
    assertThat(grid().gridRdd(region, String.class).count()).isEqualTo(10);
  }

  @Test
  default void aKeyKeepsItsNanoseconds() {
    String region = newRegion();
    Timestamp key = Timestamp.from(Instant.ofEpochSecond(1, 123_456_789));
    grid().region(region, Timestamp.class, String.class).put(key, "x");
    assertThat(grid().gemfireRegion(region, Timestamp.class, String.class).keys().collect())
        .containsExactly(key);
  }
}
