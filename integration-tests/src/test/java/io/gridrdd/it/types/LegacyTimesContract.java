package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Date;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The classes of java.sql and java.util, whose calendar and zones are not those of Spark. */
public interface LegacyTimesContract extends ClassFixture {
  record Dated(int id, Date day, Timestamp at) {}

  record Office(int id, TimeZone zone) {}

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Asia/Shanghai", "Pacific/Kiritimati", "Pacific/Pago_Pago"})
  default void sqlDatesAndTimestampsAreWhatSparkMakesOfThem(String zone) {
    TimeZone usual = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
      List<String> days =
          List.of(
              "0001-01-01", "1582-10-04", "1899-12-31", "1900-01-01", "1900-06-01", "2024-03-01");
      List<Dated> objects =
          IntStream.range(0, days.size())
              .mapToObj(
                  i ->
                      new Dated(
                          i,
                          Date.valueOf(days.get(i)),
                          Timestamp.valueOf(days.get(i) + " 00:00:00")))
              .toList();
      SparkSession spark = newSession();
      spark.conf().set("spark.sql.session.timeZone", zone);
      spark
          .createDataFrame(
              objects.stream()
                  .map(each -> RowFactory.create(each.id(), each.day(), each.at()))
                  .toList(),
              StructType.fromDDL("id int, day date, at timestamp"))
          .createOrReplaceTempView("plain");
      String region = regionOf(objects.toArray());
      for (String query :
          List.of(
              "select id, string(day), string(at) from %s",
              "select id from %s where day in (date'0001-01-01', date'2024-03-01')",
              "select id from %s where at in (timestamp'0001-01-01', timestamp'1900-01-01')",
              "select string(day), string(min(at)) from %s group by day")) {
        assertThat(rows(spark.sql(query.formatted("grid." + region))))
            .as(query)
            .isNotEmpty()
            .isEqualTo(rows(spark.sql(query.formatted("plain"))));
      }
      String copy = regionOf(objects.get(days.size() - 1));
      spark.sql("insert into grid." + copy + " select id, * from plain");
      assertThat(objectsOf(copy, Dated.class)).containsExactlyInAnyOrderElementsOf(objects);
      assertBadData(
          () -> spark.sql("update grid." + copy + " set day = date'1582-10-10'"),
          "Cannot store 1582-10-10");
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  default void aZoneWithRulesOfItsOwnIsNotTakenForTheJdks() {
    TimeZone own = new SimpleTimeZone(5 * 3_600_000, "Europe/Paris");
    TimeZone jdks = TimeZone.getTimeZone("PST");
    String region = regionOf(new Office(0, own), new Office(1, jdks));
    Dataset<Row> table = load(region, Office.class);
    assertThat(rows(table)).containsExactly("0,Europe/Paris (own rules)", "1,PST");
    sql("update %s set id = id + 2", typedTable(region, Office.class));
    assertThat(objectsOf(region, Office.class))
        .containsExactly(new Office(2, own), new Office(3, jdks));
    String copy = newRegion();
    writer(table.where("id = 3"), copy, "id").option("value.class", Office.class.getName()).save();
    assertThat(objectsOf(copy, Office.class)).containsExactly(new Office(3, jdks));
    assertBadData(
        () ->
            writer(table, copy, "id")
                .option("value.class", Office.class.getName())
                .mode("append")
                .save(),
        "Europe/Paris (own rules)");
  }

  @ParameterizedTest
  @CsvSource({
    "America/New_York, 2024-01-31, true",
    "Pacific/Auckland, 2024-07-01, true",
    "Pacific/Chatham, 2024-01-31, true",
    "Pacific/Kiritimati, 2024-01-31, false",
    "Pacific/Pago_Pago, 2024-01-31, false"
  })
  default void aSqlDateOfAnotherZoneIsItsOwnDayOrAnError(
      String zone, LocalDate day, boolean isCertain) {
    TimeZone usual = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
      Date midnight = new Date(day.atStartOfDay(ZoneId.of(zone)).toInstant().toEpochMilli());
      Dataset<Row> found =
          load(regionOf(new Dated(0, midnight, null)), Dated.class)
              .where("day = date'" + day + "'")
              .select("id");
      if (isCertain) {
        assertThat(rows(found)).containsExactly("0");
      } else {
        assertBadData(found::collect, "not the midnight of one certain day", "time zone");
      }
    } finally {
      TimeZone.setDefault(usual);
    }
  }
}
