package io.gridrdd.it.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.it.extension.ExtensionFixture;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.ForwardingTransport;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the catalog leaves in a persistent cluster, as its servers find it when they start again.
 */
class CatalogRestartIT implements ClusterFixture, ExtensionFixture {
  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .serverGroups("server1", "first")
              .beforeServers("configure pdx --disk-store=DEFAULT"));

  private static final String KEPT = "options (persistent 'sync', buckets '2')";

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  private void restart() {
    assertThat(doctor()).doesNotContain("configuration");
    CLUSTER.restart();
    assertThat(CLUSTER.servers()).hasSize(2);
  }

  private static String exportConfiguration() {
    String output = CLUSTER.gfsh("export cluster-configuration");
    return output.substring(
        output.indexOf("<?xml"), output.lastIndexOf("</cache>") + "</cache>".length());
  }

  private static void importConfiguration(String xml, Path folder) {
    try {
      Path file = Files.writeString(folder.resolve("cluster.xml"), xml);
      CLUSTER.gfsh("import cluster-configuration --action=STAGE --xml-file=" + file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends the commands with which release 0.2.0 made a namespace. */
  private void createOldNamespace(String name) {
    MetadataStore.of(grids()).put(MetadataStore.Kind.NAMESPACE, "/" + name, Map.of(), true);
    CLUSTER.createReplicatedRegion(name);
  }

  /**
   * Sends the command with which release 0.2.0 made a table, with the definition of the table
   * model.
   */
  private void createOldTable(String path, Map<String, String> more) {
    Map<String, String> options = new HashMap<>(more);
    options.putAll(
        Map.of("type", "PARTITION_PERSISTENT", "total-num-buckets", "2", "redundant-copies", "1"));
    RegionChange change =
        new RegionChange.Create(
            path, options, false, inspect("model").layout().traits().table().definition());
    // gfsh learns of the parent a moment after the servers have it.
    await()
        .pollInSameThread()
        .ignoreExceptions()
        .untilAsserted(() -> ForwardingTransport.realOf(CLUSTER).change(change));
  }

  @Test
  void tablesInNamespacesAndGroupsAreTheSameAfterARestart(@TempDir Path folder) {
    SparkSession inGroup = newSession();
    inGroup.conf().set("spark.gridrdd.server.group", "first");
    inGroup.sql("create namespace sales");
    sql("create table sales.orders (old int)");
    sql("drop table sales.orders");
    sql("create table sales.orders %s as select 1 key_column", KEPT);
    sql("create table sales.gone (n int)");
    sql("drop table sales.gone");
    sql("create table orders (n int)");
    sql("drop table orders");
    sql("create table parent %s as select 2 key_column", KEPT);
    sql(
        "create table sales.child options (buckets '2', colocate_with 'parent', persistent 'sync')"
            + " as select 2 key_column");
    inGroup.sql(
        "create table sales.grouped options (persistent 'sync', buckets '2') as select 3"
            + " key_column");
    inGroup.sql("create view sales.v as select 4 n");
    inGroup.sql("alter table sales.orders add column a int");
    sql("alter table sales.grouped add column b int");
    assertThatThrownBy(
            () ->
                sql(
                    "create table stray (key_column int) options (buckets '2', colocate_with"
                        + " 'sales.grouped')"))
        .hasMessageContaining("server.group");
    CLUSTER.gfsh("create disk-store --name=spill --dir=spill");
    for (String kind : List.of("", "buckets '2',")) {
      sql(
          "create table spilled%d options (%s eviction_by 'lrucount 2', diskstore 'spill') as"
              + " select id key_column from range(9)",
          kind.length(), kind);
      assertThat(rows("select count(*) from spilled%d", kind.length())).containsExactly("9");
    }
    try (SafeChangeContract.NextCommand transport = new SafeChangeContract.NextCommand(CLUSTER)) {
      String before = exportConfiguration();
      for (String statement :
          List.of("create table unsaved (n int)", "alter table parent add column unsaved int")) {
        transport.handler.set(
            command -> {
              command.run();
              importConfiguration(before, folder);
            });
        assertThatThrownBy(() -> sessionThrough(transport).sql(statement))
            .hasMessageContaining("gfsh reported no error");
      }
    }

    restart();

    assertThat(rows(sql("show tables in sales").select("tableName")))
        .containsExactly("child", "grouped", "orders");
    assertThat(rows("show tables like 'orders|unsaved|stray'")).isEmpty();
    assertThat(rows("select * from sales.orders, parent, sales.child, sales.grouped, sales.v"))
        .containsExactly("1,null,2,2,3,null,4");
  }

  @Test
  void subregionsOfAnEarlierReleaseKeepTheirRowsAndTheirDamageIsRepaired(@TempDir Path folder) {
    sql("create table model (key_column int) %s", KEPT);
    createOldNamespace("old");
    createOldNamespace("moved");
    sql("create table younger (key_column int) %s", KEPT);
    createOldTable("/old/items", Map.of());
    createOldTable("/moved/t", Map.of());
    createOldTable("/items", Map.of());
    sql("insert into old.items values (1)");
    sql("insert into moved.t values (2)");
    for (String statement :
        List.of(
            "drop table old.items",
            "alter table old.items add column n int",
            "create or replace table old.items as select 0 n",
            "drop table items")) {
      assertThatThrownBy(() -> sql(statement)).hasMessageContaining("move it");
    }
    assertThatThrownBy(() -> sql("create table t (n int)")).hasMessageContaining("[/moved/t]");
    sql("create table old.fresh %s as select 3 key_column", KEPT);

    sql("create table moved_t like moved.t");
    sql("insert into moved_t select * from moved.t");
    sql("drop namespace moved cascade");
    sql("create namespace moved");
    sql("create table moved.t like moved_t");
    sql("insert into moved.t select * from moved_t");

    // That release dropped a table and made it again, dropped another, and colocated a third.
    createOldTable("/old/twice", Map.of());
    createOldTable("/old/ghost", Map.of());
    CLUSTER.gfsh("destroy region --name=/old/twice");
    CLUSTER.gfsh("destroy region --name=/old/ghost");
    createOldTable("/old/twice", Map.of());
    createOldTable("/old/kid", Map.of("colocated-with", "/younger"));
    sql("insert into old.twice values (4)");
    // It also dropped a top-level table, which took its namesake out of the configuration.
    createOldTable("/old/lost", Map.of());
    sql("insert into old.lost values (5)");
    createOldTable("/lost", Map.of());
    CLUSTER.gfsh("destroy region --name=/lost");
    assertThat(doctor())
        .contains(
            "/old/twice is in the configuration of group cluster more than once",
            "/old/ghost is in the configuration of group cluster, but server1 does not run it",
            "/old/kid comes before /younger",
            "/old/lost runs on server1, but is not in its configuration",
            "Repairing the configuration");

    sql("create table found like old.lost");
    sql("insert into found select * from old.lost");
    CLUSTER.gfsh("destroy region --name=/old/lost");
    String xml = exportConfiguration();
    String younger = elementOf("younger", xml);
    importConfiguration(
        xml.replaceFirst(Pattern.quote(elementOf("twice", xml)), "")
            .replace(elementOf("ghost", xml), "")
            .replace(younger, "")
            .replace("<region name=\"old\"", younger + "<region name=\"old\""),
        folder);
    restart();

    assertThat(rows("select * from old.items, moved.t, old.fresh, old.twice, found"))
        .containsExactly("1,2,3,4,5");
    assertThat(rows(sql("show tables in old").select("tableName")))
        .containsExactly("fresh", "items", "kid", "twice");
    sql("alter table moved.t add column n int");
  }

  @Test
  void aLostSubregionAndAnUnsavedDefinitionAreRepaired(@TempDir Path folder) {
    CLUSTER.createReplicatedRegion("shop");
    CLUSTER.createReplicatedRegion("shop/carts");
    sql("create table altered %s as select 1 key_column", KEPT);
    String before = exportConfiguration();
    String carts = elementOf("carts", before);
    sql("alter table altered add column a int");
    importConfiguration(before.replace(carts, ""), folder);
    assertThat(doctor())
        .contains("/shop/carts runs on server1, but is not in its configuration")
        .containsPattern("/altered .*definition");

    String damaged = exportConfiguration();
    String shop = elementOf("shop", damaged);
    importConfiguration(
        damaged.replace(shop, shop.replace("</region>", carts + "</region>")), folder);
    sql("comment on table altered is 'repaired'");
    restart();

    assertThat(rows("select * from altered")).containsExactly("1,null");
    assertThat(rows("select count(*) from shop.carts")).containsExactly("0");
  }

  private static String elementOf(String region, String xml) {
    int start = xml.indexOf("<region name=\"" + region + "\"");
    return xml.substring(start, xml.indexOf("</region>", start) + "</region>".length());
  }

  @Test
  void newTablesOutliveAServerWhoseFilesThenBlockTheirDrop() {
    sql("create table in_rows options (buckets '4') as select id key_column from range(100)");
    sql(
        "create table in_columns using column options (buckets '4', %s) as select id from range(0,"
            + " 100, 1, 4)",
        NO_SWEEP_DURING_THE_TESTS);
    sql(
        "create table filled options (persistent 'sync', buckets '2', redundancy '0') as select id"
            + " key_column from range(9)");
    sql("create table unfilled (n int) %s", KEPT);
    sql("create table replica options (persistent 'sync') as select 1 n");

    CLUSTER.killServer("server2");

    assertThat(rows("select count(*) from in_rows union all select count(*) from in_columns"))
        .containsExactly("100", "100");
    for (String table : List.of("filled", "unfilled", "replica")) {
      for (String statement :
          List.of("drop table %s", "create or replace table %s as select 1 n")) {
        assertThatThrownBy(() -> sql(statement, table))
            .hasMessageContainingAll("is away", "server2");
      }
    }
    sql("drop table in_rows");
    sql("create table meanwhile (n int) %s", KEPT);
    sql("create or replace table meanwhile %s as select 1 n", KEPT);

    CLUSTER.startServer("server2");

    assertThat(rows("select count(*) from filled")).containsExactly("9");
    for (String table : List.of("filled", "unfilled", "replica", "meanwhile")) {
      sql("drop table %s", table);
    }
    sql("create table unfilled options (persistent 'sync', buckets '3') as select 1 n");
    assertThat(doctor()).contains("Found 2 servers").doesNotContain("configuration");
  }

  @Test
  void randomStatementsLeaveTheModelsTablesAfterEachRestart() {
    SparkSession otherDriver = newSession();
    otherDriver
        .conf()
        .set("spark.gemfire-grid.test", CLUSTER.locators().replace("127.0.0.1", "localhost"));
    List<CatalogModel> users = CatalogModel.usersOf(newSession(), otherDriver);
    int statements = Integer.getInteger("catalog.statements", 24);
    for (int round = 0; round < Integer.getInteger("catalog.rounds", 2); round++) {
      if (round % 2 == 1) {
        CLUSTER.stopServer("server2");
        users.forEach(user -> user.serverIsAway(true));
      }
      CatalogModel.runTogether(users, statements);
      if (round % 2 == 1) {
        CLUSTER.startServer("server2");
        users.forEach(user -> user.serverIsAway(false));
      }
      restart();
      users.forEach(CatalogModel::restarted);
      users.forEach(CatalogModel::check);
    }
  }
}
