package io.gridrdd.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.Changes;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.compatibility.EarlierReleaseJob.Seat;
import io.gridrdd.it.compatibility.EarlierReleaseJob.Ticket;
import io.gridrdd.it.extension.ExtensionFixture;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Starts a server from the configuration and the disk files that releases 0.1.0 and 0.2.0 left, as
 * {@link EarlierReleaseJob} describes. They hold every format that those releases stored. Never
 * change them, but add another grid for a new format. The tests only add to what they find, or
 * change what no other test reads.
 */
class StoredGridIT implements ClusterFixture, ExtensionFixture {
  private static final Path STORED = Path.of("src/test/resources/stored-grid");

  private static final String[] ANSWERS = {
    "scanned true",
    "copied true",
    "got true",
    "joined 50",
    "zipped 25",
    "queried 5",
    "inferred [39,1170,1970-02-19]",
    "table [[s|0,3.00,2024-01-01 10:00:00.5,t], [s|1,5.00,2024-01-01 10:00:00.5,t]]",
    "by key [[1.25]]"
  };

  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .servers(1)
              .beforeServers("import cluster-configuration --xml-file=" + restoredConfiguration()));

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  private static Path restoredConfiguration() {
    try {
      Path folder = Path.of("target", "stored-grid").toAbsolutePath();
      FileUtils.deleteDirectory(folder.toFile());
      FileUtils.copyDirectory(STORED.toFile(), folder.toFile());
      Path xml = folder.resolve("cluster.xml");
      return Files.writeString(xml, Files.readString(xml).replace("${folder}", folder.toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void valuesKeysRowsAndATableOfTheFirstReleaseReadWholeAndCanBeChanged() {
    assertThat(EarlierReleaseJob.read(session())).containsExactly(ANSWERS);

    sql("update sales set total = 9 where id = 1");
    sql("insert into sales values ('s|0', 2, 8, null, null)");
    assertThat(rows("select count(*), sum(total) from sales")).containsExactly("8,23.25");
    TypedRegion<Seat, Ticket> tickets = grid().region("tickets", Seat.class, Ticket.class);
    tickets.put(new Seat("a", 7), EarlierReleaseJob.ticket(70));
    assertThat(grid().gridRdd("tickets", Ticket.class).collect())
        .hasSize(50)
        .contains(EarlierReleaseJob.ticket(70));
  }

  @Test
  void aTableWithoutAKeyKeepsItsRowsAndItsAlteredColumns() {
    sql("alter table visits add column junk int");
    sql("update visits set day = 3 where path = 'about'");
    assertThat(rows("select * from visits"))
        .containsExactly("about,3,null", "home,1,null", "home,1,null");
  }

  @Test
  void aColumnTableTakesMoreChanges() {
    sql("update trades set id = 1000 where id = 99");
    assertThat(rows("select symbol, count(*), max(id) from trades group by symbol"))
        .containsExactly("s0,34,1000", "s1,33,97", "s2,32,98");
  }

  @Test
  void rowsKeepTheirTimeToLive() {
    assertThat(rows("select * from logins")).containsExactly("0", "1", "2");
    Dataset<Row> raw = reader("logins").option("raw", true).load();
    assertThat(
            rows(
                raw.selectExpr(
                    "raw_types like '%__gridrdd_time_to_live%'", "right(hex(raw_value), 8)")))
        .containsOnly("true,%08X".formatted(24_000 * 86_400));
  }

  @Test
  void aNamespaceAViewAFunctionAndAnExternalTableOpen() {
    sql("insert into shop.items values (3, 'nut')");
    assertThat(rows("select * from doubled")).containsExactly("nailnail", "nutnut", "screwscrew");
    assertThat(rows("select count(*), min(number) from seats")).containsExactly("50,0");
    assertThat(doctor()).doesNotContain("configuration");
  }

  @Test
  void aTokenGivesTheOneChangeSince() throws IOException {
    Changes<Integer, Ticket> changes =
        grid()
            .changes("copies", Integer.class, Ticket.class)
            .since(Files.readString(STORED.resolve("token.txt")).strip());
    assertThat(changes.upserts().keys().collect()).containsExactly(2);
    assertThat(changes.deletes().collect()).isEmpty();
  }
}
