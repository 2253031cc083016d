package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Range;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.SerializedTimeCodec;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.util.BitSet;
import java.util.Calendar;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TimeZone;
import java.util.TreeMap;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;
import org.junit.jupiter.api.Test;

/**
 * Classes that stand for plainer values, by a built-in rule or a user's converter, and classes that
 * do not.
 */
public interface LibraryTypesContract extends ClassFixture {
  record Profile(
      int id,
      Optional<String> nick,
      OptionalInt age,
      OptionalLong visits,
      OptionalDouble score,
      Optional<Address> home) {}

  Profile FULL =
      new Profile(
          0,
          Optional.of("a"),
          OptionalInt.of(9),
          OptionalLong.of(1),
          OptionalDouble.of(0.5),
          Optional.of(new Address("Oslo", 1)));
  Profile EMPTY =
      new Profile(
          1,
          Optional.empty(),
          OptionalInt.empty(),
          OptionalLong.empty(),
          OptionalDouble.empty(),
          Optional.empty());

  @Test
  default void anOptionalIsItsContentOrNull() {
    String region = regionOf(FULL, EMPTY);
    assertThat(objectsOf(region, Profile.class)).containsExactly(FULL, EMPTY);
    assertThat(
            keysWhere(
                region,
                Profile.class,
                "nick = ? and age > 5 and home.city = 'Oslo'",
                Optional.of("a")))
        .containsExactly(0);
    assertThat(keysWhere(region, Profile.class, "nick is null and score is null"))
        .containsExactly(1);
    for (Dataset<Row> table : bothTables(region, Profile.class)) {
      assertThat(rows(table)).containsExactly("0,a,9,1,0.5,[Oslo,1]", "1,null,null,null,null,null");
    }
  }

  @Test
  default void anOptionalThatAnOlderVersionLacksIsEmpty() {
    assertThat(
            valuesOf(grid().gridRdd(regionOf(new OldPerson(1)), Profile.class).mapByFieldNames()))
        .containsExactly(EMPTY);
  }

  @Test
  default void aDatasetHoldsClassesThatSparksEncodersLack() {
    assumeSparkTakesCodecs();
    Dataset<Profile> profiles = dataset(regionOf(FULL, EMPTY), Profile.class);
    assertThat(
            profiles
                .map((MapFunction<Profile, Profile>) profile -> profile, profiles.encoder())
                .orderBy("id")
                .collectAsList())
        .containsExactly(FULL, EMPTY);
  }

  record Booking(
      org.joda.time.LocalDate day, DateTime at, org.joda.time.LocalDateTime local, Calendar made) {}

  private static Booking booking(int day) {
    Calendar made = new GregorianCalendar(TimeZone.getTimeZone("Europe/Oslo"));
    made.setTimeInMillis(day);
    return new Booking(
        new org.joda.time.LocalDate(2024, 1, day),
        new DateTime(day, DateTimeZone.forID("Asia/Tokyo")),
        new org.joda.time.LocalDateTime(2024, 1, day, 9, 30),
        made);
  }

  @Test
  default void jodaTimesAndCalendarsAreDatesAndTimestamps() {
    String region = regionOf(booking(1), booking(2));
    assertThat(objectsOf(region, Booking.class)).containsExactly(booking(1), booking(2));
    assertThat(
            keysWhere(
                region,
                Booking.class,
                "day > '2024-01-01' and at = ? and made = at",
                booking(2).at()))
        .containsExactly(1);
    for (Dataset<Row> table : bothTables(region, Booking.class)) {
      assertThat(table.schema().catalogString())
          .isEqualTo("struct<day:date,at:timestamp,local:timestamp_ntz,made:timestamp>");
      assertThat(
              rows(
                  table
                      .where("day = '2024-01-02'")
                      .selectExpr("unix_millis(at)", "string(local)", "unix_millis(made)")))
          .containsExactly("2,2024-01-02 09:30:00,2");
    }
  }

  @Test
  default void anUpdateStoresJodaTimesAndCalendarsInTheirZones() {
    String region = regionOf(booking(1));
    sql(
        "update grid.%s set day = day + 1, at = timestamp_millis(2), local = local + interval 1"
            + " day, made = timestamp_millis(2)",
        region);
    assertThat(objectsOf(region, Booking.class)).containsExactly(booking(2));
    assertBadData(
        () -> sql("update grid.%s set at = timestamp_micros(1)", region),
        "DateTime",
        "without loss");
  }

  @Test
  default void aJodaDateThatAnEarlierReleaseStoredAsPdxStillReads() {
    PdxFields day =
        new PdxFields(
            new PdxShape(
                org.joda.time.LocalDate.class.getName(),
                true,
                List.of(
                    new PdxShape.Slot("iLocalMillis", PdxFieldType.LONG),
                    new PdxShape.Slot("iChronology", PdxFieldType.OBJECT))),
            List.of(86_400_000L, org.joda.time.chrono.ISOChronology.getInstanceUTC()));
    String region =
        regionOf(
            new PdxFields(
                new PdxShape(
                    Booking.class.getName(),
                    true,
                    List.of(new PdxShape.Slot("day", PdxFieldType.OBJECT))),
                List.of(day)));
    assertThat(objectsOf(region, Booking.class))
        .map(Booking::day)
        .containsExactly(new org.joda.time.LocalDate(1970, 1, 2));
    assertThat(keysWhere(region, Booking.class, "day = '1970-01-02'")).containsExactly(0);
    assertThat(rows(reader(region).load().where("day = date'1970-01-02'")))
        .containsExactly("1970-01-02");
  }

  record Index(int id, Multimap<String, Integer> pages) {}

  @Test
  default void aMultimapIsAMapOfLists() {
    String region =
        regionOf(new Index(0, ArrayListMultimap.create(ImmutableListMultimap.of("a", 1, "a", 2))));
    for (Dataset<Row> table : bothTables(region, Index.class)) {
      assertThat(rows(table.selectExpr("to_json(pages)"))).containsExactly("{\"a\":[1,2]}");
    }
    sql("update grid.%s set pages = map('b', array(3))", region);
    assertThat(objectsOf(region, Index.class))
        .containsExactly(new Index(0, ImmutableListMultimap.of("b", 3)));
  }

  record Odd(int id, BitSet bits, Range<Integer> range) {}

  private static Odd odd(int id) {
    return new Odd(id, BitSet.valueOf(new long[] {5}), Range.closed(1, 2));
  }

  @Test
  default void aClassThatIsNotUnderstoodFailsOnlyItsOwnColumn() {
    String region = regionOf(odd(1));
    for (Dataset<Row> table : bothTables(region, Odd.class)) {
      assertThat(rows(table.select("id"))).containsExactly("1");
      assertBadData(() -> table.select("bits").collect(), "java.util.BitSet", "GridConverter");
      assertBadData(() -> table.select("range").collect(), "Range", "GridConverter");
    }
    sql("update grid.%s set id = 2", region);
    assertThat(objectsOf(region, Odd.class)).containsExactly(odd(2));
  }

  @Test
  default void aSchemaCanAskForTheTextOfSuchAClass() {
    assertThat(rows(reader(regionOf(odd(1))).schema("bits string").load()))
        .containsExactly("{0, 2}");
  }

  @Test
  default void aFieldWhoseClassIsMissingFailsOnlyItsOwnColumn() {
    ByteSink bytes = new ByteSink();
    SerializedTimeCodec.writeSerialized(new BitSet(), bytes);
    byte[] unknown =
        new String(bytes.toBytes(), StandardCharsets.ISO_8859_1)
            .replace("java.util.BitSet", "gone.away.BitSet")
            .getBytes(StandardCharsets.ISO_8859_1);
    record Holder(int id, Object held) {}
    Dataset<Row> table = reader(regionOf(new Holder(1, new RawValue(unknown)))).load();
    assertThat(rows(table.select("id"))).containsExactly("1");
    assertBadData(table::collect, "gone.away.BitSet");
  }

  record Invoice(Money total, List<Money> lines, Money.Code code) {}

  private static Invoice invoice(int cents) {
    return new Invoice(new Money(cents), List.of(new Money(1)), new Money.Code("A", cents));
  }

  @Test
  default void aConverterServesRddsAndConditions() {
    String region = regionOf(invoice(150), invoice(2000));
    assertThat(objectsOf(region, Invoice.class)).containsExactly(invoice(150), invoice(2000));
    assertThat(keysWhere(region, Invoice.class, "total > ? and lines[0] = 0.01", new Money(999)))
        .containsExactly(1);
    assertThat(keysWhere(region, Invoice.class, "code like '%-150'")).containsExactly(0);
  }

  @Test
  default void aConverterServesTables() {
    String region = regionOf(invoice(150));
    sql("update grid.%s set total = 20, code = 'A-2000' where code = 'A-150'", region);
    sql("insert into %s values (1, 0.07, array(0.01), 'A-7')", typedTable(region, Invoice.class));
    assertThat(objectsOf(region, Invoice.class)).containsExactly(invoice(2000), invoice(7));
    for (Dataset<Row> table : bothTables(region, Invoice.class)) {
      assertThat(rows(table.where("total < 1").select("code"))).containsExactly("A-7");
    }
  }

  @Test
  default void aConvertedClassCanBeAKeyAndAWholeValue() {
    String region = newRegion();
    grid().region(region, Money.class, Money.class).put(new Money(1), new Money(2));
    assertThat(grid().region(region, Money.class, Money.class).get(new Money(1)))
        .contains(new Money(2));
  }

  record Street(String name) {}

  /** Street is not Serializable, so a present home is stored as PDX of Guava's own class. */
  record Guest(
      int id,
      com.google.common.base.Optional<String> nick,
      com.google.common.base.Optional<Street> home) {}

  private static Guest guest(int id, String nick, Street home) {
    return new Guest(
        id,
        com.google.common.base.Optional.fromNullable(nick),
        com.google.common.base.Optional.fromNullable(home));
  }

  @Test
  default void guavasOptionalIsItsContentOrNullInConditions() {
    String region = regionOf(guest(0, "a", new Street("High")), guest(1, null, null));
    assertThat(objectsOf(region, Guest.class))
        .containsExactly(guest(0, "a", new Street("High")), guest(1, null, null));
    assertThat(keysWhere(region, Guest.class, "nick = 'a' and home.name = 'High'"))
        .containsExactly(0);
    assertThat(keysWhere(region, Guest.class, "nick is null and home is null")).containsExactly(1);
  }

  @Test
  default void guavasOptionalIsItsContentOrNullInTables() {
    String region = regionOf(guest(0, "a", new Street("High")), guest(1, null, null));
    for (Dataset<Row> table : bothTables(region, Guest.class)) {
      assertThat(rows(table.select("id", "nick"))).containsExactly("0,a", "1,null");
      assertThat(rows(table.where("home is null").select("id"))).containsExactly("1");
    }
    assertThat(
            rows(load(region, Guest.class).where("home.name = 'High'").select("id", "home.name")))
        .containsExactly("0,High");
  }

  @Test
  default void anUpdateInsideGuavasOptionalIsRefusedRatherThanLost() {
    String region = regionOf(guest(0, "a", new Street("High")));
    assertBadData(
        () -> sql("update %s set home.name = 'Low'", typedTable(region, Guest.class)),
        "home",
        "saveToGemFire");
    assertThat(objectsOf(region, Guest.class)).containsExactly(guest(0, "a", new Street("High")));
  }

  @Test
  default void anUpdateStoresGuavasOptional() {
    String region = regionOf(guest(0, "a", new Street("High")), guest(1, null, null));
    sql("update grid.%s set nick = if(id = 0, null, 'b')", region);
    assertThat(objectsOf(region, Guest.class))
        .containsExactly(guest(0, null, new Street("High")), guest(1, "b", null));
  }

  @Test
  default void anAbsentGuavaOptionalThatAnEarlierReleaseStoredAsPdxIsNull() {
    PdxFields absent =
        new PdxFields(new PdxShape("com.google.common.base.Absent", true, List.of()), List.of());
    String region =
        regionOf(
            new PdxFields(
                new PdxShape(
                    Guest.class.getName(),
                    true,
                    List.of(new PdxShape.Slot("nick", PdxFieldType.OBJECT))),
                List.of(absent)));
    assertThat(objectsOf(region, Guest.class)).containsExactly(guest(0, null, null));
    assertThat(keysWhere(region, Guest.class, "nick is null")).containsExactly(0);
    for (Dataset<Row> table : bothTables(region, Guest.class)) {
      assertThat(rows(table.where("nick is null").select("nick"))).containsExactly("null");
    }
  }

  record Survey(int id, List<Optional<String>> answers, Map<String, Optional<Integer>> scores) {}

  @Test
  default void optionalsInCollectionsAreTheirContentOrNull() {
    Survey survey =
        new Survey(0, List.of(Optional.of("a"), Optional.empty()), Map.of("k", Optional.empty()));
    String region = regionOf(survey);
    sql("update grid.%s set id = 0", region);
    assertThat(objectsOf(region, Survey.class)).containsExactly(survey);
    assertThat(
            keysWhere(
                region,
                Survey.class,
                "answers[0] = 'a' and answers[1] is null and scores.k is null"))
        .containsExactly(0);
    assertThat(rows(load(region, Survey.class).selectExpr("to_json(answers)")))
        .containsExactly("[\"a\",null]");
  }

  record Till(
      Map<Money, Integer> coins,
      Set<Money> notes,
      Optional<Money> tip,
      Map<Money.Code, Money> prices) {}

  private static Till till(int tip) {
    return new Till(
        Map.of(new Money(50), 3),
        Set.of(new Money(500)),
        Optional.of(new Money(tip)),
        Map.of(new Money.Code("A", 1), new Money(7)));
  }

  @Test
  default void aConverterAppliesInsideMapsSetsAndOptionals() {
    String region = regionOf(till(1));
    assertThat(keysWhere(region, Till.class, "tip = 0.01 and prices['A-1'] = 0.07"))
        .containsExactly(0);
    for (Dataset<Row> table : bothTables(region, Till.class)) {
      assertThat(
              rows(
                  table
                      .where("prices['A-1'] = 0.07")
                      .selectExpr("double(map_keys(coins)[0])", "double(notes[0])")))
          .containsExactly("0.5,5.0");
    }
    sql("update grid.%s set tip = 0.02", region);
    assertThat(objectsOf(region, Till.class)).containsExactly(till(2));
  }

  record Shift(
      org.joda.time.LocalTime start,
      org.joda.time.Duration length,
      org.joda.time.Instant seen,
      org.joda.time.YearMonth month,
      org.joda.time.Period rest,
      DateTimeZone zone,
      List<org.joda.time.LocalDate> days) {}

  @Test
  default void jodasOtherClassesAreShownAsTheJdks() {
    Shift shift =
        new Shift(
            new org.joda.time.LocalTime(9, 30),
            org.joda.time.Duration.standardHours(8),
            new org.joda.time.Instant(5),
            new org.joda.time.YearMonth(2024, 2),
            org.joda.time.Period.days(2),
            DateTimeZone.forID("Asia/Tokyo"),
            List.of(new org.joda.time.LocalDate(2024, 2, 29)));
    String region = regionOf(shift);
    assertThat(objectsOf(region, Shift.class)).containsExactly(shift);
    assertThat(keysWhere(region, Shift.class, "start < '10:00' and days[0] = '2024-02-29'"))
        .containsExactly(0);
    for (Dataset<Row> table : bothTables(region, Shift.class)) {
      assertThat(
              rows(
                  table.selectExpr(
                      "start",
                      "length = interval 8 hours",
                      "unix_millis(seen)",
                      "month",
                      "rest",
                      "zone",
                      "string(days[0])")))
          .containsExactly("09:30,true,5,2024-02,P2D,Asia/Tokyo,2024-02-29");
    }
  }

  record Shelf(
      long id,
      EnumSet<DayOfWeek> days,
      ImmutableList<String> labels,
      SortedMap<String, Integer> stock) {}

  @Test
  default void aDatasetKeepsCollectionsThatSparkCannotBuild() {
    assumeSparkTakesCodecs();
    Shelf shelf =
        new Shelf(
            0, EnumSet.of(DayOfWeek.MONDAY), ImmutableList.of("a"), new TreeMap<>(Map.of("b", 1)));
    assertThat(dataset(regionOf(shelf), Shelf.class).collectAsList()).containsExactly(shelf);
  }

  @Test
  default void aTableWritesNothingThatAConverterCouldNotRead() {
    String region = regionOf(invoice(150));
    for (String table : List.of("grid." + region, typedTable(region, Invoice.class))) {
      for (String statement :
          List.of(
              "update %s set total = 0.001",
              "update %s set lines = array(0.01, 0.001)",
              "insert into %s values (1, 0.001, array(0.01), 'A-7')")) {
        assertBadData(() -> sql(statement, table), "Cannot make a", "Money of 0.001");
      }
    }
    assertThat(objectsOf(region, Invoice.class)).containsExactly(invoice(150));
  }
}
