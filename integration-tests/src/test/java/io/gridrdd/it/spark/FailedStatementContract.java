package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.it.support.InterceptingTransport;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.sql.GridCatalog;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an UPDATE that fails leaves behind, and what it reports. */
interface FailedStatementContract extends TableFixture {
  private String keylessTable() {
    String table = "grid." + newName();
    sql(
        "create table %s using row options (partition_by 'k', buckets '7') as select id, id k from"
            + " range(100)",
        table);
    return table;
  }

  private void assertEachRowIsThereOnce(String table) {
    assertThat(
            rows("select count(*), count(distinct id), count_if(k - id in (0, 1)) from %s", table))
        .containsExactly("100,100,100");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  default void aMoveThatFailsHalfwayLeavesOneRow(int failingWrite) {
    String table = keylessTable();
    AtomicInteger writes = new AtomicInteger();
    try (InterceptingTransport failing =
        new InterceptingTransport(
            testGrid(),
            (request, server) -> {
              if (Protocol.decode(request).request() instanceof WriteRequest
                  && writes.incrementAndGet() == failingWrite) {
                throw new IllegalStateException("The executor is lost.");
              }
              return server.apply(request);
            })) {
      SparkSession session = sessionThrough(failing);
      session.conf().set("spark.sql.catalog.grid.batch.size", "20");
      assertThatThrownBy(() -> session.sql("update " + table + " set k = k + 1"))
          .hasStackTraceContaining("The executor is lost.");
    }
    assertEachRowIsThereOnce(table);
    sql("update %s set k = id + 1", table);
    assertEachRowIsThereOnce(table);
  }

  @Test
  default void anErrorInAnExpressionIsNotHiddenByTheRefusedRetry() {
    String table = newTable("id int, n int", "`primary.key.column.name` 'id'");
    sql("insert into %s values (1, 1), (2, 5)", table);
    SparkSession retrying = LocalSpark.session(Map.of("spark.master", "local[2,2]")).newSession();
    retrying.conf().set("spark.gemfire-grid.test", testGrid().locators());
    retrying.conf().set("spark.sql.catalog.grid", GridCatalog.class.getName());
    retrying.conf().set("spark.sql.ansi.enabled", "true");
    assertThatThrownBy(() -> retrying.sql("update " + table + " set n = n + 100 % (id - 2)"))
        .hasMessageContaining("_BY_ZERO");
    assertThat(rows(retrying.table(table))).isSubsetOf("1,1", "2,5");
  }
}
