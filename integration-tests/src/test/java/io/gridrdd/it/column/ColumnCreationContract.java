package io.gridrdd.it.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

interface ColumnCreationContract extends ColumnFixture {
  @Test
  default void aTableKeepsEqualRowsAndSaysThatItHasColumns() {
    String table = columnTable("a int, b string");
    assertThat(rows("select count(*), sum(a) from %s", table)).containsExactly("0,null");
    sql("insert into %s values (1, 'x'), (1, 'x'), (null, null)", table);
    assertThat(rows("select * from %s", table)).containsExactly("1,x", "1,x", "null,null");
    assertThat(sql("show create table %s", table).head().getString(0)).contains("USING column");
  }

  @Test
  default void aQueryOrADataFrameCreatesAndReplacesATable() {
    String table = "grid." + newName();
    sql(
        "create table %s using COLUMN as select id key_column, id value_column from range(3)",
        table);
    assertThat(rows("select key_column from %s where value_column > 1", table))
        .containsExactly("2");
    session()
        .range(2)
        .write()
        .format("column")
        .option("buckets", "2")
        .mode("overwrite")
        .saveAsTable(table);
    assertThat(rows("select * from %s", table)).containsExactly("0", "1");
    assertThat(headsOf(table)).isPositive();
  }

  @Test
  default void theFormatGemfireReadsAndWritesItsRegion() {
    String table = columnTable("a bigint, b string");
    sql("select 'x' B, 1 a").write().format("gemfire").save(regionNameOf(table));
    assertThat(rows(reader(regionNameOf(table)).load())).containsExactly("1,x");
    assertThatThrownBy(() -> sql("select 2L a").write().format("gemfire").save(regionNameOf(table)))
        .hasMessageContaining("1 rows already");
    assertThatThrownBy(
            () ->
                sql("select 1.5 a")
                    .write()
                    .format("gemfire")
                    .mode("append")
                    .save(regionNameOf(table)))
        .hasMessageContaining("column a is BIGINT, and the rows have DECIMAL(2,1)");
    assertThatThrownBy(() -> reader(regionNameOf(table)).schema("a double").load().collect())
        .hasMessageContaining("Cannot read column a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "column|`primary.key.column.name` 'a'|no primary key",
        "column|partition_by 'primary key'|no primary key",
        "column|expire '60'|do not EXPIRE",
        "column|eviction_by 'LRUCOUNT 5'|LRUCOUNT cannot count",
        "column|column_batch_size 'big'|Invalid value 'big' for COLUMN_BATCH_SIZE",
        "column|column_retention '5'|Invalid value '5' for COLUMN_RETENTION",
        "column|regionpath 'other'|a region of its own",
        "row|column_batch_size '1m'|is for column tables"
      })
  default void anOptionOfTheOtherKindOfTableIsRefused(String kind, String option, String words) {
    String table = "grid." + newName();
    assertThatThrownBy(
            () -> sql("create table %s (a int) using %s options (%s)", table, kind, option))
        .hasMessageContaining(words);
    assertThat(session().catalog().tableExists(table)).isFalse();
  }

  @Test
  default void everyTypeComesBackAsItWent() {
    SparkSession spark = newSession();
    spark.conf().set("spark.sql.datetime.java8API.enabled", true);
    Dataset<Row> values =
        spark.sql(
            """
            select true b, -128Y y, 32767S s, -7 i, -9223372036854775808L l, float('-0.0') f,
              double('NaN') d, -12.50 m, -99999999999999999999999999999999999.999 w, 'blå😀' t,
              x'00ff' x, date'0001-01-01' day, timestamp_micros(-1) ts,
              timestamp_ntz'2020-02-29 01:02:03.000004' ntz, interval '-1-2' year to month ym,
              interval '3 04:05:06.7' day to second dt, null nothing, array(1, null) a,
              map('k', array(named_struct('z', 1.5, 'e', ''))) p,
              named_struct('f', 1.5f, 'w', 12345678901234567890.1, 'n', string(null)) st
            """);
    String table = "grid." + newName();
    values.write().format("column").option("buckets", "2").saveAsTable(table);
    spark.sql(
        "insert into "
            + table
            + " values ("
            + "null, ".repeat(values.columns().length - 1)
            + "null)");
    Dataset<Row> stored = spark.table(table);
    assertThat(stored.where("b").toJSON().collectAsList())
        .isEqualTo(values.toJSON().collectAsList());
    assertThat(stored.where("b").drop("nothing", "a", "p", "st").toJSON().collectAsList())
        .isEqualTo(values.drop("nothing", "a", "p", "st").toJSON().collectAsList());
    assertThat(stored.where("st is null").toJSON().collectAsList()).containsExactly("{}");
    assertThat(rows(stored.where("st.f = 1.5").selectExpr("st.w", "p['k'][0].z")))
        .containsExactly("12345678901234567890.1,1.5");
  }

  @Test
  default void columnsAreAddedRenamedWidenedAndDropped() {
    String table = columnTable("a int, b string");
    sql("insert into %s values (1, 'old')", table);
    sql("alter table %s add columns (c double, d int default 5)", table);
    sql("alter table %s drop column b", table);
    sql("alter table %s add column b bigint", table);
    sql("alter table %s rename column a to z", table);
    sql("alter table %s alter column z type bigint", table);
    sql("insert into %s values (9999999999, 0.5, 6, 7)", table);
    assertThat(rows("select * from %s", table))
        .containsExactly("1,null,5,null", "9999999999,0.5,6,7");
    assertThat(rows("select b, count(c), max(z) from %s where d > 4 group by b", table))
        .containsExactly("7,1,9999999999", "null,0,1");
    assertThatThrownBy(() -> sql("alter table %s alter column d type double", table))
        .hasMessageContaining("AS SELECT with a cast");
  }

  @Test
  default void invalidTextIsRefusedAsInARowTable() {
    String table = columnTable("t string");
    assertThatThrownBy(() -> sql("insert into %s select string(x'ff')", table))
        .hasMessageContaining("not valid UTF-8");
  }
}
