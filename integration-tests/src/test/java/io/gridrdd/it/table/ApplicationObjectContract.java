package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.sql.GridCatalog;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What SQL writes into an application's objects, that application can read; or it is refused. */
interface ApplicationObjectContract extends TableFixture {
  record Shipment(LocalDate day, List<UUID> parcels) {}

  private void assertRefused(String statement, String region, String words) {
    assertThatThrownBy(() -> sql(statement, region)).hasMessageContaining(words);
  }

  /** The region in a catalog whose tables are of one class. */
  private String tableOf(String region, Class<?> type) {
    session().conf().set("spark.sql.catalog." + region, GridCatalog.class.getName());
    session().conf().set("spark.sql.catalog." + region + ".value.class", type.getName());
    return region + "." + region;
  }

  @Test
  default void aFieldOfUnknownTypeNeedsTheClass() {
    String region = regionOf(new Shipment(null, List.of()));
    assertRefused("update grid.%s set day = date'2024-03-01'", region, "value.class");
    assertRefused("update grid.%s set parcels = array('a')", region, "value.class");
    assertRefused("insert into grid.%s values (1, '2024-03-01', null)", region, "value.class");
    sql("update %s set day = date'2024-03-01'", tableOf(region, Shipment.class));
    assertThat(valuesOf(grid().gridRdd(region, Shipment.class)))
        .containsExactly(new Shipment(LocalDate.of(2024, 3, 1), List.of()));
  }

  record Cat(int id, String name) {}

  record Home(List<Object> pets) {}

  @Test
  default void itemsKeepTheirClassThoughOtherEntriesHaveOthers() {
    String region =
        regionOf(
            new Home(List.of(new Cat(1, "a"), new Cat(2, "b"))),
            new Home(List.of(new Cat(3, "c"), SampleClasses.dog(4), SampleClasses.dog(1))));
    String statement =
        "update grid.%s set pets = filter(pets, pet -> pet.id > 1) where key_column = ";
    sql(statement + 0, region);
    assertThat(valuesOf(grid().gridRdd(region, Home.class)).get(0).pets())
        .containsExactly(new Cat(2, "b"));
    sql(statement + 1, region);
    assertThat(valuesOf(grid().gridRdd(region, Home.class)).get(1).pets())
        .hasExactlyElementsOfTypes(Cat.class, SampleClasses.Dog.class);
    assertRefused(
        "update grid.%s set pets = transform(pets, pet -> named_struct('id', 0, 'name', pet.name,"
            + " 'trained', pet.trained)) where key_column = 1",
        region, "any of the classes");
    assertRefused(
        "insert into grid.%s (key_column, id, name, trained) values (2, 2, 'c', true)",
        regionOf(new Cat(1, "a"), SampleClasses.dog(2)), "any of the classes");
  }

  record Index(SortedSet<String> words, SampleClasses.Reading reading) {}

  @Test
  default void aCollectionKeepsItsKindAndWhatCannotBeMadeIsRefused() {
    String region =
        regionOf(
            new Index(new TreeSet<>(Comparator.reverseOrder()), SampleClasses.Reading.of(1, "a")));
    String table = tableOf(region, Index.class);
    assertRefused("update %s set words = array('a')", table, "comparator");
    assertRefused("update %s set reading.level = 2", table, "only its own class");
    sql("insert into %s values (0, array('b', 'a'), null)", table);
    assertThat(
            grid()
                .gridRdd(region, Map.class)
                .map(fields -> fields.get("words").getClass().getName())
                .collect())
        .containsExactly("java.util.TreeSet");
  }

  record Bill(java.sql.Date due) {}

  @Test
  default void aSqlDateIsItsDayWestOfGreenwichToo() {
    TimeZone usual = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
      String region = regionOf(new Bill(java.sql.Date.valueOf("2024-01-01")));
      sql("update grid.%s set due = date'2024-03-01'", region);
      assertThat(valuesOf(grid().gridRdd(region, Bill.class)))
          .containsExactly(new Bill(java.sql.Date.valueOf("2024-03-01")));
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  record Forward(String first, String last) {}

  record Backward(String last, String first) {}

  @Test
  default void columnsAreInOneOrderWhicheverVersionIsSeenFirst() {
    Object[] versions = {new Forward("a", "b"), new Backward("b", "a")};
    for (String region : List.of(regionOf(versions), regionOf(versions[1], versions[0]))) {
      assertThat(reader(region).load().columns()).containsExactly("first", "last");
    }
  }

  record Parcel(List<String> tags, Timestamp at, Address to) {}

  @Test
  default void aTableOfSparksOwnLearnsTheFormsFromOtherEntries() {
    assumeSparksOwnCatalogTakesV2Tables();
    Parcel full = new Parcel(List.of("x"), new Timestamp(9), new Address("Oslo", 1));
    String region = regionOf(new Parcel(List.of(), null, null), full);
    sql(
        "create table %1$s using gemfire options (regionPath '%1$s', keyClass 'java.lang.Integer')",
        region);
    sql(
        "update %s set tags = array('x'), at = timestamp_millis(9), `to` = named_struct('city',"
            + " 'Oslo', 'zip', 1) where key_column = 0",
        region);
    assertThat(
            grid()
                .gridRdd(region, Map.class)
                .map(
                    fields ->
                        fields.get("at").getClass().getName()
                            + " "
                            + fields.get("to").getClass().getName())
                .distinct()
                .collect())
        .containsExactly(Timestamp.class.getName() + " " + Address.class.getName());
    assertThat(valuesOf(grid().gridRdd(region, Parcel.class))).containsExactly(full, full);
  }

  record OldShipment(List<UUID> parcels) {}

  abstract class Shape {
    int sides;
  }

  @Test
  default void neitherANewFieldOfUnknownTypeNorAnAbstractClassIsWritten() {
    assertRefused(
        "update grid.%s set day = '2024-03-01' where key_column = 0",
        regionOf(new OldShipment(null), new Shipment(null, null)), "value.class");
    assertRefused("insert into %s values ('a', 3)", tableOf(newRegion(), Shape.class), "abstract");
  }
}
