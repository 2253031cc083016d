package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Address;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** A column's type follows from the stored class, and no statement loses digits in silence. */
public interface PrecisionContract extends ClassFixture {
  BigDecimal THIRD = BigDecimal.ONE.divide(new BigDecimal(3), MathContext.DECIMAL128);
  Instant FINE = Instant.parse("2024-01-01T10:00:00.123456789Z");

  record Priced(long id, BigDecimal amount) {}

  private String regionOfAmounts(BigDecimal... amounts) {
    return regionOf(
        IntStream.range(0, amounts.length).mapToObj(i -> new Priced(i, amounts[i])).toArray());
  }

  @Test
  default void aWholeAmountLeavesRoomForFractions() {
    String region = regionOfAmounts(new BigDecimal("20"));
    sql("update grid.%s set amount = 19.99", region);
    sql("insert into grid.%s values (1, 1, 0.49)", region);
    assertThat(objectsOf(region, Priced.class))
        .containsExactly(
            new Priced(0, new BigDecimal("19.99")), new Priced(1, new BigDecimal("0.49")));
  }

  @Test
  default void anUpdatedAmountKeepsItsScale() {
    String region = regionOfAmounts(new BigDecimal("20.00"));
    sql("update grid.%s set amount = amount + 1", region);
    assertThat(objectsOf(region, Priced.class))
        .containsExactly(new Priced(0, new BigDecimal("21.00")));
  }

  @Test
  default void aLongFractionIsRoundedAndStaysANumber() {
    String region = regionOfAmounts(THIRD, new BigDecimal(9), new BigDecimal(100_000));
    for (Dataset<Row> table : bothTables(region, Priced.class)) {
      assertThat(rows(table.selectExpr("max(amount)", "min(amount)")))
          .containsExactly("100000.000000000000000000,0.333333333333333333");
      assertThat(rows(table.where("amount = 0.333333333333333333").select("id")))
          .containsExactly("0");
    }
  }

  @Test
  default void aDeclaredStringGivesTheExactText() {
    assertThat(rows(reader(regionOf(THIRD, FINE)).schema("value_column string").load()))
        .containsExactly(THIRD.toString(), FINE.toString());
  }

  @Test
  default void tooManyWholeDigitsAreAnErrorOfThatColumnAlone() {
    Dataset<Row> table = reader(regionOfAmounts(THIRD, new BigDecimal("1e30"))).load();
    assertBadData(table::collect, "key 1", "field amount", "DECIMAL(38,18)");
    assertThat(rows(table.select("id"))).containsExactly("0", "1");
  }

  @Test
  default void aScaleThatGivesWayToHugeAmountsRoundsNoUpdate() {
    String region = regionOfAmounts(new BigDecimal("1e37"), BigDecimal.ONE);
    assertThat(rows("select min(amount) from grid.%s", region)).containsExactly("1");
    assertBadData(() -> sql("update grid.%s set amount = 19.99", region), "19.99", "DECIMAL(38,0)");
  }

  record Event(long id, Instant at, Duration took) {}

  @Test
  default void nanosecondsReadAsATimestampThatConditionsAgreeWith() {
    String region = regionOf(new Event(0, FINE, Duration.ofNanos(1500)));
    for (Dataset<Row> table : bothTables(region, Event.class)) {
      assertThat(table.where("at > '2024-01-01 12:00:00Z'").count()).isZero();
      assertThat(table.where("at = timestamp'2024-01-01 10:00:00.123456Z'").count()).isEqualTo(1);
    }
    assertThat(dataset(region, Event.class).collectAsList())
        .containsExactly(new Event(0, FINE.truncatedTo(ChronoUnit.MICROS), Duration.ofNanos(1000)));
  }

  record Step(int n, Instant at) {}

  record Journal(
      int version,
      BigDecimal share,
      List<Instant> times,
      List<Step> steps,
      Map<String, Object> notes,
      ZonedDateTime due) {}

  @Test
  default void whatAnUpdateDoesNotChangeKeepsItsFullValue() {
    ZonedDateTime due = Instant.EPOCH.atZone(ZoneId.of("Asia/Tokyo"));
    String region =
        regionOf(
            new Journal(
                1,
                THIRD,
                List.of(FINE),
                List.of(new Step(1, FINE)),
                Map.of("a", 1, "b", "1"),
                due));
    sql(
        "update grid.%s set version = 2, times = concat(times, array(timestamp_millis(0))), steps ="
            + " transform(steps, s -> named_struct('n', s.n + 1, 'at', s.at)), notes ="
            + " map_concat(notes, map('c', 'x')), due = due + interval 1 hour",
        region);
    assertThat(objectsOf(region, Journal.class))
        .containsExactly(
            new Journal(
                2,
                THIRD,
                List.of(FINE, Instant.EPOCH),
                List.of(new Step(2, FINE)),
                Map.of("a", 1, "b", "1", "c", "x"),
                due.plusHours(1)));
  }

  @Test
  default void aFractionIsNeverCutToFitTheWholeNumbersOfDocuments() {
    String region = regionOfJson("{\"price\":20}", "{\"price\":5}");
    for (String statement :
        List.of(
            "update grid.%s set price = 19.99",
            "update grid.%s set price = price * 1.5",
            "insert into grid.%s values (7, 19.99)",
            "merge into grid.%s t using (select 0 k, 19.99 p) s on t.key_column = s.k when matched"
                + " then update set price = s.p")) {
      assertBadData(() -> sql(statement, region), "BIGINT", "drop digits");
    }
    sql("update grid.%s set price = cast(price * 1.5 as bigint)", region);
    sql("insert into grid.%s values (7, 3.0)", region);
    assertThat(rows("select price from grid.%s", region)).containsExactly("3", "30", "7");
  }

  @Test
  default void aConstantIsNeverCutToFitAField() {
    assertBadData(
        () -> sql("update grid.%s set id = 2.5", regionOfAmounts(BigDecimal.ONE)),
        "2.5",
        "drop digits");
  }

  @Test
  default void aSetRefusesARepeatedItem() {
    record Tagged(Set<String> tags) {}
    assertBadData(
        () -> sql("update grid.%s set tags = array('a', 'a')", regionOf(new Tagged(Set.of("a")))),
        "repeated",
        "tags");
    record Moved(Set<Address> homes) {}
    assertBadData(
        () ->
            sql(
                "update grid.%s set homes = concat(homes, homes)",
                regionOf(new Moved(Set.of(new Address("Oslo", 1))))),
        "repeated",
        "homes");
  }

  record Stock(int quantity, double weight) {}

  @Test
  default void aFractionalExpressionIsNeverCutToFitAWholeNumberField() {
    String region = regionOf(new Stock(5, 2.5));
    for (String statement :
        List.of(
            "update grid.%s set quantity = quantity / 2",
            "update grid.%s set quantity = weight",
            "insert into grid.%s select * from values (1, 1.0, 1d) union all select 2, 2.5, 1d")) {
      assertBadData(() -> sql(statement, region), "INT", "drop digits");
    }
    assertThat(objectsOf(region, Stock.class)).containsExactly(new Stock(5, 2.5));
  }

  @Test
  default void anExpressionThatTheUserRoundsFitsAWholeNumberField() {
    String region = regionOf(new Stock(5, 2.5));
    sql("update grid.%s set quantity = round(quantity * weight)", region);
    sql("insert into grid.%s select 1, 3.0 n, 1d", region);
    assertThat(objectsOf(region, Stock.class)).containsExactly(new Stock(13, 2.5), new Stock(3, 1));
  }

  @Test
  default void aDefinedTableRoundsDecimalsButNeverCutsAnUpdateToAWholeNumber() {
    String table =
        newTable("id int, quantity int, price decimal(5,2)", "'primary.key.column.name' 'id'");
    sql("insert into %s values (1, 5, 0.99)", table);
    assertBadData(() -> sql("update %s set quantity = quantity * 1.5", table), "drop digits");
    sql("update %s set price = price * 1.1", table);
    assertThat(rows("select * from %s", table)).containsExactly("1,5,1.09");
  }

  private void saveBack(Dataset<?> rows, String region, Class<?> type) {
    writer(rows.toDF(), region, "id").option("value.class", type.getName()).mode("append").save();
  }

  @Test
  default void savingATableBackNeverRoundsItsDecimals() {
    String region = regionOfAmounts(THIRD);
    sql("insert overwrite grid.%s select * from grid.%<s", region);
    saveBack(load(region, Priced.class), region, Priced.class);
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, THIRD));
  }

  @Test
  default void savingADatasetBackNeverRoundsItsTimes() {
    Assumptions.assumeFalse(
        session().version().startsWith("3."), "Spark 3.5 itself refuses to save an interval");
    String region = regionOf(new Event(0, Instant.EPOCH, Duration.ofNanos(1500)));
    Dataset<Event> cached = dataset(region, Event.class).cache();
    saveBack(cached, region, Event.class);
    cached.unpersist();
    assertThat(objectsOf(region, Event.class))
        .containsExactly(new Event(0, Instant.EPOCH, Duration.ofNanos(1500)));
  }

  @Test
  default void savingBackUnderAKeyFunctionNeverRounds() {
    Event event = new Event(0, FINE, Duration.ZERO);
    String region = regionOf(event);
    GridContext.of(session())
        .from(load(region, Event.class))
        .saveToGemFire(region, row -> (int) row.getLong(0));
    assertThat(objectsOf(region, Event.class)).containsExactly(event);
  }

  @Test
  default void aTableIsSavedBackIfItsRoundedColumnIsReplaced() {
    String region = regionOfAmounts(THIRD);
    sql("insert into grid.%s select key_column, id, 2 from grid.%<s", region);
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, new BigDecimal(2)));
  }

  @Test
  default void savingACheckpointBackNeverRounds() {
    String region = regionOfAmounts(THIRD);
    saveBack(load(region, Priced.class).localCheckpoint(), region, Priced.class);
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, THIRD));
  }

  @Test
  default void savingATableBackThroughAnRddNeverRounds() {
    String region = regionOfAmounts(THIRD);
    Dataset<Row> table = load(region, Priced.class);
    saveBack(
        session().createDataFrame(table.toJavaRDD().map(row -> row), table.schema()),
        region,
        Priced.class);
    saveBack(
        session().createDataFrame(table.collectAsList(), table.schema()), region, Priced.class);
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, THIRD));

    GridContext.of(session())
        .from(table.toJavaRDD())
        .saveToGemFire(
            region, row -> new Tuple2<>(0, new Priced(row.getAs("id"), row.getDecimal(1))));
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, THIRD));

    BigDecimal finer = THIRD.add(new BigDecimal("1e-30"));
    GridContext.of(session())
        .from(table.toJavaRDD())
        .saveToGemFire(region, row -> new Tuple2<>(0, new Priced(0, finer)));
    assertThat(objectsOf(region, Priced.class)).containsExactly(new Priced(0, finer));
  }

  @Test
  default void savingADatasetsObjectsBackNeverRoundsTheirTimes() {
    Event event = new Event(0, FINE, Duration.ofNanos(1500));
    String region = regionOf(event);
    GridContext.of(session())
        .from(dataset(region, Event.class).toJavaRDD())
        .saveToGemFire(region, read -> new Tuple2<>(0, new Event(1, read.at(), read.took())));
    assertThat(objectsOf(region, Event.class))
        .containsExactly(new Event(1, FINE, Duration.ofNanos(1500)));
  }
}
