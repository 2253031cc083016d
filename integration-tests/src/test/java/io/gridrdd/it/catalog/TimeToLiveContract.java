package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.it.support.TableFixture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

interface TimeToLiveContract extends TableFixture {
  @Test
  default void onlyTheRowsOfASaveWithATimeToLiveExpire() throws Exception {
    String table =
        newTable("id int, n int", "`primary.key.column.name` 'id', buckets '2', expire 'per row'");
    sql("select 1 id, 0 n union select 2, 0").writeTo(table).option("time.to.live", "2 s").append();
    sql("select 3 id, 0 n").writeTo(table).option("Time.To.Live", "1h").append();
    sql("insert into %s values (2, 1), (4, 1)", table);
    sql("update %s set n = 5 where id = 3", table);
    // This row is written last, so the others would be gone too by the time that it is.
    sql("select 5 id, 0 n").writeTo(table).option("time.to.live", "3s").append();
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .untilAsserted(
            () -> assertThat(rows("select * from %s", table)).containsExactly("2,1", "3,5", "4,1"));
  }

  @Test
  default void aTableThatIsReplacedGetsTheTimeToLiveOfItsWriter() {
    String table = newTable("id int", "buckets '2'");
    sql("select 1 id")
        .writeTo(table)
        .option("expire", "per row")
        .option("time.to.live", "1s")
        .createOrReplace();
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .untilAsserted(() -> assertThat(rows("select * from %s", table)).isEmpty());
  }

  @Test
  default void aTimeToLiveNeedsItsUnitAndValuesThatCanCarryIt() {
    String table = newTable("key_column int, value_column string", "expire '1d'");
    Dataset<Row> plain = sql("select 1 key_column, 'a' value_column");
    assertThatThrownBy(() -> plain.writeTo(table).option("time.to.live", "60").append())
        .hasMessageContaining("with its unit");
    assertThatThrownBy(() -> plain.writeTo(table).option("time.to.live", "60s").append())
        .hasMessageContaining("not stored as PDX");
  }
}
