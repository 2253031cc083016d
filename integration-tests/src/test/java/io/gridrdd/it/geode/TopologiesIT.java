package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.GridContext;
import io.gridrdd.GridException;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.FunctionsJars;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Grids whose members are not all alike. Two servers hold the data and have the functions; a third
 * belongs to another application. The tests run in order, as each changes the cluster.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TopologiesIT implements ClusterFixture, TableFixture {
  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .servers(3)
              .withoutFunctions()
              .classes(ServerRewiring.class)
              .serverGroups("server1", "data", "front")
              .serverGroups("server2", "data")
              .serverGroups("server3", "other"));

  private static final String PARTITIONED = "--type=PARTITION --total-num-buckets=6";

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  @BeforeAll
  static void deployToOneGroup() {
    CLUSTER.gfsh("deploy --group=data --jar=" + CLUSTER.functionsJar());
  }

  /** Saves, scans, looks up, updates and deletes, through the grid as a session has it. */
  private void assertJobsAreExact(SparkSession session, String region) {
    GridContext grid = GridContext.of(session).with("page.bytes", "16k");
    List<Product> products = Shop.products(1000);
    grid.from(rdd(products)).saveToGemFire(region);
    assertThat(grid.gridRdd(region, Product.class).collect())
        .containsExactlyInAnyOrderElementsOf(products);
    assertThat(grid.from(rdd(products)).joinWithRegion(region, Product.class).count())
        .isEqualTo(1000);
    session.sql("update grid." + region + " set quantity = -1 where id < 100");
    session.sql("delete from grid." + region + " where id >= 900");
    grid.from(rdd(products.subList(0, 10))).deleteFromGemFire(region);
    assertThat(rows(session.sql("select count(*), count_if(quantity < 0) from grid." + region)))
        .containsExactly("890,90");
  }

  private SparkSession sessionIn(String group) {
    SparkSession session = newSession();
    session.conf().set("spark.gridrdd.server.group", " " + group + " ");
    return session;
  }

  @Order(1)
  @Test
  void aServerWithNeitherTheFunctionsNorTheRegionIsPassedOver() {
    assertJobsAreExact(session(), newRegion(PARTITIONED + " --group=data"));
    assertJobsAreExact(session(), newRegion("--type=REPLICATE --group=data"));
    assertThat(doctor()).contains("functions are not deployed", "partitioned", "replicated");
  }

  @Order(1)
  @Test
  void aServerWithoutTheFunctionsThatMayHoldTheDataFailsAJob() {
    for (String options : List.of(PARTITIONED, "--type=REPLICATE")) {
      String region = newRegion(options);
      Metrics.assertRefused(
          () -> grid().gridRdd(region, Product.class).count(),
          "not deployed on member server3",
          "deploy --jar=");
    }
    for (String options : List.of(PARTITIONED + " --group=other", "--type=LOCAL --group=front")) {
      String region = newRegion(options);
      Metrics.assertRefused(
          () -> grid().gridRdd(region, Product.class).count(), region, "not deployed");
    }
  }

  @Order(1)
  @Test
  void aServerGroupReachesDataOutsideItAndNeedsNoOtherReplica() {
    assertJobsAreExact(sessionIn("front"), newRegion(PARTITIONED + " --group=data"));
    assertJobsAreExact(sessionIn("data"), newRegion("--type=REPLICATE"));
    Metrics.assertRefused(
        () -> grid().with("server.group", "Data").gridRdd("any", String.class).count(),
        "group Data",
        "letter case");
  }

  @Order(1)
  @Test
  void aTableIsMadeInTheServerGroup() {
    SparkSession session = sessionIn("data");
    String table = "grid." + newName();
    session.sql(
        "create table "
            + table
            + " (id int) using gemfire options (`primary.key.column.name` 'id', buckets 3)");
    session.sql("alter table " + table + " add column name string");
    session.sql("insert into " + table + " values (1, 'a')");
    assertThat(rows(session.table(table))).containsExactly("1,a");
    session.sql("drop table " + table);
    assertThat(CLUSTER.gfsh("list regions")).doesNotContain(regionNameOf(table));
  }

  @Order(2)
  @Test
  void jobsAreExactWhileTheFunctionsAreDeployedAgain() {
    String region = newRegion(PARTITIONED + " --group=data");
    CompletableFuture<Void> deploys =
        CompletableFuture.runAsync(
            () -> {
              for (int round = 0; round < 5; round++) {
                CLUSTER.gfsh("deploy --group=data --jar=" + FunctionsJars.rebuilt(CLUSTER));
              }
            });
    GridContext grid = grid().with("page.bytes", "2k").with("batch.size", "20");
    List<Product> products = Shop.products(1000);
    do {
      grid.from(rdd(products)).saveToGemFire(region);
      assertThat(grid.gridRdd(region, Product.class).collect())
          .containsExactlyInAnyOrderElementsOf(products);
      assertThat(grid.gridRdd(region, Product.class).where("quantity = 1").count()).isEqualTo(50);
    } while (!deploys.isDone());
    deploys.join();
  }

  @Order(3)
  @Test
  void aGeodeThatLacksAnInternalClassIsNamedAtOnce() {
    String region = newRegion("--type=REPLICATE --group=other");
    CLUSTER.gfsh("deploy --group=other --jar=" + FunctionsJars.forAnotherGeode(CLUSTER));

    assertThatThrownBy(() -> grid().gridRdd(region, String.class).count())
        .isExactlyInstanceOf(GridException.class)
        .hasMessageContainingAll("support Geode 1.15", "PartitionedRegioX")
        .hasMessageNotContaining("attempts");
  }

  @Order(4)
  @Test
  void aServerWhoseJavaIsTooOldStartsAgainAndSaysSo() {
    int newer = Runtime.version().feature() + 1;
    CLUSTER.gfsh("deploy --group=other --jar=" + FunctionsJars.forJava(newer, CLUSTER));
    String table =
        newRegion(
            PARTITIONED
                + " --group=other"
                + " --partition-resolver=io.gridrdd.internal.server.geode.TableResolver"
                + " --cache-listener=io.gridrdd.internal.server.geode.TableDefinition");

    CLUSTER.stopServer("server3");
    CLUSTER.startServer("server3");

    Metrics.assertRefused(
        () -> grid().gridRdd(table, String.class).count(),
        "runs Java " + System.getProperty("java.version"),
        "need Java " + newer);
    assertJobsAreExact(session(), newRegion(PARTITIONED + " --group=data"));
    CLUSTER.stopServer("server3");
  }

  @Order(5)
  @Test
  void aDataMemberWithNoCacheServerIsReachedThroughAnother() {
    try (StockClient stock = StockClient.ofPdx(CLUSTER)) {
      stock.onServers(new ServerRewiring(), new String[] {"register"});
    }
    CLUSTER.gfsh("execute function --id=rewire --member=server2 --arguments=close");
    await().until(() -> grids().singleGrid().servers().size() == 1);

    String region = newRegion(PARTITIONED);
    assertJobsAreExact(session(), region);
    assertThat(inspect(region).layout().servers()).hasSize(2);
  }

  @Order(6)
  @Test
  void serversBehindOneAddressAreEachReached() throws IOException {
    try (LoadBalancer balancer = new LoadBalancer(List.of("127.0.0.2", "127.0.0.3"))) {
      for (int number = 1; number <= 2; number++) {
        CLUSTER.gfsh(
            "execute function --id=rewire --member=server%d --arguments=127.0.0.%d,%d"
                .formatted(number, number + 1, balancer.port()));
      }
      await()
          .ignoreExceptions()
          .until(
              () ->
                  grids().singleGrid().servers().stream()
                          .filter(address -> address.port() == balancer.port())
                          .count()
                      == 2);

      assertJobsAreExact(session(), newRegion(PARTITIONED));
      assertJobsAreExact(session(), newRegion("--type=REPLICATE"));
      String local = newRegion("--type=LOCAL");
      Metrics.assertRefused(() -> grid().gridRdd(local, String.class).count(), "share one address");
    }
  }
}
