package io.gridrdd.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.GridContext;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the catalog's tables answer after one of two servers has been killed. */
class LostServerIT implements ClusterFixture, TableFixture {
  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions().beforeServers("configure pdx --disk-store=DEFAULT"));

  private static final String KEYED = "primary.key.column.name 'id', ";

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  private String filled(String kind, String options) {
    String table = "grid." + newName();
    sql(
        "create table %s using %s options (%s%s) as select id from range(0, 1000, 1, 4)",
        table, kind, options, kind.equals("column") ? ", " + NO_SWEEP_DURING_THE_TESTS : "");
    return table;
  }

  private String holderOfFirstBucket(String table) {
    return inspect(regionNameOf(table)).layout().copies(0).get(0).server().member();
  }

  private void kill(String server, String table) {
    CLUSTER.killServer(server);
    await()
        .atMost(Duration.ofSeconds(60))
        .ignoreExceptions()
        .until(
            () ->
                inspect(regionNameOf(table)).layout().setup().holders().size() == 1
                    && inspect(regionNameOf(table)).layout().isComplete());
  }

  private void assertLost(String statement, String table) {
    assertThatThrownBy(() -> sql(statement, table).collect(), statement)
        .hasMessageContainingAll("lost", "INSERT OVERWRITE");
  }

  @Test
  void aTableKeepsItsRowsOrSaysThatItHasLostSome() {
    List<String> redundant =
        List.of(filled("row", KEYED + "buckets '4'"), filled("column", "buckets '4'"));
    String overwritten = filled("row", KEYED + "buckets '4', redundancy '0'");
    String truncated = filled("row", "buckets '4', redundancy '0'");
    // Tables that are wholly on one server: at least one on the first, and one on the second.
    List<String> whole = new ArrayList<>();
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .until(
            () -> {
              whole.add(filled("column", "buckets '1', redundancy '0'"));
              return whole.stream().map(this::holderOfFirstBucket).distinct().count() == 2;
            });

    kill("server1", overwritten);

    redundant.forEach(
        table -> assertThat(rows("select sum(id) from %s", table)).containsExactly("499500"));
    for (String table : List.of(overwritten, truncated)) {
      assertLost("select count(*) from %s", table);
      assertLost("insert into %s select id from range(1000)", table);
      assertLost("insert overwrite %1$s select * from %1$s", table);
      assertLost("delete from %s where id > 5000", table);
      assertLost("select * from %s where id in (0, 1, 2, 3)", table);
      assertThatThrownBy(
              () ->
                  GridContext.of(session())
                      .changes(regionNameOf(table), Object.class, Object.class)
                      .since(null)
                      .upserts()
                      .count())
          .hasMessageContaining("has lost rows");
    }
    sql("insert overwrite %s select id from range(7)", overwritten);
    assertThat(session().table(overwritten).count()).isEqualTo(7);
    sql("truncate table %s", truncated);
    assertThat(session().table(truncated).count()).isZero();

    Map<Boolean, List<String>> byLoss =
        whole.stream()
            .collect(
                Collectors.partitioningBy(
                    table -> inspect(regionNameOf(table)).layout().entries() == 0));
    assertThat(session().table(byLoss.get(false).get(0)).count()).isEqualTo(1000);
    String lost = byLoss.get(true).get(0);
    assertLost("select count(*) from %s", lost);
    assertLost("insert into %s values (1)", lost);
    assertLost("select count(*) from %s", lost);
    sql("insert overwrite %s values (1)", lost);
    assertThat(rows("select * from %s", lost)).containsExactly("1");
    CLUSTER.startServer("server1");
  }

  @Test
  void anAsynchronousColumnTableOutlivesACrashJustAfterAWrite() {
    CLUSTER.gfsh("create disk-store --name=slow --dir=slow --time-interval=600000");
    String table =
        filled(
            "column", "buckets '4', redundancy '0', persistent 'asynchronous', diskstore 'slow'");
    sql("insert into %s select id from range(1000, 1010)", table);

    kill("server2", table);
    CLUSTER.startServer("server2");

    assertThat(rows("select count(*), max(id) from %s", table)).containsExactly("1010,1009");
  }
}
