package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.OneBatch;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sink applies a feed such as Delta Lake's, which may change a key many times in one batch. */
interface OrderedChangesContract extends FeedFixture {
  /** Each key is inserted, updated, deleted and inserted again, and its last commits come first. */
  private Dataset<Row> history(String orderColumn) {
    return sql(
            """
            select int(id) + shift id, n, type _change_type, %s from range(20) cross join values
              (5, 'update_preimage', 3, 0), (5, 'update_postimage', 4, 0),
              (4, 'insert', 3, 0), (4, 'delete', 2, 0),
              (3, 'update_postimage', 2, 0), (3, 'update_preimage', 1, 0),
              (1, 'insert', 1, 0),
              (11, 'update_postimage', 7, 200), (11, 'update_preimage', 7, 100), (9, 'insert', 7, 100),
              (2, 'delete', 8, 300), (1, 'insert', 8, 300) as events(version, type, n, shift)
            """,
            orderColumn)
        .repartition(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"version _commit_version", "timestamp_seconds(version) _COMMIT_TIMESTAMP"})
  default void theChangesOfAKeyApplyInTheOrderOfTheirCommits(String orderColumn) throws Exception {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id'");
    String region = newRegion();
    OneBatch.of(history(orderColumn)).toTable(table).awaitTermination();
    OneBatch.of(history(orderColumn))
        .format("gemfire")
        .option("primary.key.column.name", "ID")
        .start(region)
        .awaitTermination();
    for (String target : List.of(table, "grid." + region)) {
      assertThat(rows("select id div 100, n, count(*) from %s group by 1, 2", target))
          .containsExactly("0,4,20", "2,7,20");
    }
    assertThat(reader(region).load().columns()).containsExactly("id", "n");
  }

  @Test
  default void aTableThatHasTheCommitsColumnKeepsIt() throws Exception {
    String table = newTable("id int, n int, _commit_version int", "`primary.key.column.name` 'id'");
    OneBatch.of(history("version _commit_version")).toTable(table).awaitTermination();
    assertThat(rows("select distinct n, _commit_version from %s", table))
        .containsExactly("4,5", "7,11");
  }

  @Test
  default void updatesWithoutTheirOrderAreRefused() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id'");
    assertThatThrownBy(
            () -> OneBatch.of(history("version").drop("version")).toTable(table).awaitTermination())
        .hasStackTraceContaining("Keep the column _commit_version");
  }

  @Test
  default void aColumnTableRefusesChanges() {
    String table = "grid." + newName();
    sql("create table %s (id int, n int) using column", table);
    assertThatThrownBy(
            () -> OneBatch.of(history("version _commit_version")).toTable(table).awaitTermination())
        .hasStackTraceContaining("_change_type");
    assertThat(rows("table %s", table)).isEmpty();
  }
}
