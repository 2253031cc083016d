package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.Changes;
import io.gridrdd.HistoryLostException;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A persistent region goes back to an earlier state, and numbers its changes anew. */
class RestoredDiskIT implements TableFixture, ClusterFixture {
  @RegisterExtension
  static final GeodeCluster CLUSTER = TestClusters.dedicated(new ClusterOptions().servers(1));

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  private Changes<Integer, String> changesOf(String region) {
    return grid().changes(region, Integer.class, String.class);
  }

  @Test
  void aRestartKeepsATokenUnlessVersionsAreUsedAgain(@TempDir Path folder) throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    CLUSTER.gfsh("create disk-store --name=restored --max-oplog-size=1 --dir=" + disk);
    String region =
        newRegion("--type=PARTITION_PERSISTENT --total-num-buckets=1 --disk-store=restored");
    put(region, "a", "b");
    String beforeBackup = changesOf(region).token();
    CLUSTER.stopServer("server1");
    FileUtils.copyDirectory(disk.toFile(), folder.resolve("backup").toFile());
    CLUSTER.startServer("server1");
    put(region, "lost");
    Changes<Integer, String> afterBackup = changesOf(region).since(beforeBackup);
    assertThat(afterBackup.upserts().collectAsMap()).isEqualTo(Map.of(0, "lost"));

    CLUSTER.stopServer("server1");
    FileUtils.cleanDirectory(disk.toFile());
    FileUtils.copyDirectory(folder.resolve("backup").toFile(), disk.toFile());
    CLUSTER.startServer("server1");
    grid().region(region, Integer.class, String.class).put(Map.of(2, "c", 3, "d"));

    assertThatThrownBy(() -> changesOf(region).since(afterBackup.token()).token())
        .isInstanceOf(HistoryLostException.class)
        .hasMessageContaining("earlier state");
    assertThat(changesOf(region).since(beforeBackup).upserts().collectAsMap())
        .isEqualTo(Map.of(2, "c", 3, "d"));
  }
}
