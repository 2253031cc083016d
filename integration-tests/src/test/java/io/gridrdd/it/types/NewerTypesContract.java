package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.time.LocalTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The types that only newer versions of Spark have. */
interface NewerTypesContract extends ClassFixture {
  String VARIANTS =
      "select * from values (1, parse_json('{\"a\": [1, 2.50, \"é\", null], \"b\": {}}')), (2,"
          + " parse_json('null')), (3, null), (4, cast(date'2024-01-31' as variant)), (5,"
          + " cast(x'00ff' as variant)) t(id, v)";
  String TIMES =
      "select * from values (1, time'23:59:59.999999'), (2, time'00:00'), (3, null), (4,"
          + " time'09:30:00.5') t(id, v)";

  private Dataset<Row> nested(String values) {
    return sql(values)
        .selectExpr(
            "id", "v", "array(v, null) list", "named_struct('v', v) part", "map('k', v) pairs");
  }

  /**
   * Shows each value with its type, as a variant's text alone does not tell a date from a string.
   */
  private List<String> shown(Dataset<Row> frame, String type) {
    return rows(
        frame.selectExpr(
            Stream.of("v", "list[0]", "list[1]", "part.v", "pairs['k']")
                .map(
                    (type.equals("variant")
                            ? "concat(id, schema_of_variant(%1$s), to_json(%1$s))"
                            : "concat(id, typeof(%1$s), string(%1$s))")
                        ::formatted)
                .toArray(String[]::new)));
  }

  private void assertRoundTrips(String storage, String type, String values, String other)
      throws Exception {
    Dataset<Row> given = nested(values);
    String table;
    if (storage.equals("region")) {
      String region = newRegion();
      table = "grid." + region;
      writer(given.where("id < 3"), region, "id").save();
      writer(given, region, "id").mode("append").save();
      assertThat(shown(reader(region).schema(given.schema()).load(), type))
          .isEqualTo(shown(given, type));
    } else {
      table = "grid." + newName();
      sql(
          "create table %s (%s) using %s options (%s)",
          table,
          given.schema().toDDL(),
          storage,
          storage.equals("row") ? "`primary.key.column.name` 'id'" : NO_SWEEP_DURING_THE_TESTS);
      given.writeTo(table).append();
    }
    assertThat(shown(session().table(table), type)).isEqualTo(shown(given, type));
    assertThat(rows("select id from %s where v is null", table)).containsExactly("3");
    assertThat(rows("select count(v) from %s", table)).containsExactly("" + (given.count() - 1));

    sql(
        "update %s set v = %s, list = array(%2$s, null), part.v = %2$s, pairs = map('k', %2$s)"
            + " where id in (1, 3)",
        table, other);
    assertThat(shown(session().table(table), type))
        .isEqualTo(
            shown(
                nested("select id, if(id in (1, 3), " + other + ", v) v from (" + values + ")"),
                type));
  }

  @ParameterizedTest
  @ValueSource(strings = {"region", "row", "column"})
  default void aVariantComesBack(String storage) throws Exception {
    assumeFalse(session().version().startsWith("3."), "Spark has VARIANT from 4.0 on");
    assertRoundTrips(storage, "variant", VARIANTS, "parse_json('[7]')");
  }

  @Test
  default void aVariantIsAWholeValueButNoKeyAndNoPartOfADocument() {
    assumeFalse(session().version().startsWith("3."), "Spark has VARIANT from 4.0 on");
    String region = newRegion();
    Dataset<Row> values = sql("select 1 key_column, parse_json('[1]') value_column");
    writer(values, region, "key_column").save();
    writer(values, region, "key_column").mode("append").save();
    assertThat(rows(reader(region).load().selectExpr("variant_get(value_column, '$[0]', 'int')")))
        .containsExactly("1");

    assertThatThrownBy(() -> writer(sql(VARIANTS), newRegion(), "v").save())
        .hasMessageContaining("VARIANT, cannot be in a key");
    String documents = regionOfJson("{\"id\": 0, \"v\": 1}");
    assertBadData(
        () -> writer(sql(VARIANTS), documents, "id").mode("append").save(),
        "VARIANT in a JSON document");
  }

  private void assumeSparkHasTime() {
    assumeFalse(session().version().matches("3\\..*|4\\.0\\..*"), "Spark has TIME from 4.1 on");
    session().conf().set("spark.sql.timeType.enabled", "true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"region", "row", "column"})
  @Tag("other-sparks")
  default void aTimeComesBack(String storage) throws Exception {
    assumeSparkHasTime();
    assertRoundTrips(storage, "time", TIMES, "time'12:00:01'");
  }

  record Alarm(int id, LocalTime at) {}

  @Test
  @Tag("other-sparks")
  default void aTimeIsAKeyAndShowsAnApplicationsField() {
    assumeSparkHasTime();
    String table = newTable("at time, n int", "`primary.key.column.name` 'at'");
    sql("insert into %s values (time'09:30', 1), (time'09:30:00.5', 2)", table);
    sql("insert into %s values (time'09:30', 3)", table);
    assertThat(rows("select n from %s where at = time'09:30'", table)).containsExactly("3");

    Alarm exact = new Alarm(0, LocalTime.of(9, 30, 0, 123_456_789));
    String region = regionOf(exact);
    Dataset<Row> alarms = reader(region).schema("id int, at time(3)").load();
    assertThat(rows(alarms.where("at = time'09:30:00.123'").select("id"))).containsExactly("0");
    writer(alarms, region, "id").mode("append").save();
    assertThat(objectsOf(region, Alarm.class)).containsExactly(exact);
  }
}
