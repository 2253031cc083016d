package io.gridrdd.it.geode;

import static io.gridrdd.it.support.Metrics.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.internal.client.BuildVersion;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.it.support.InterceptingTransport;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A grid that is not ready, and the test cluster's own promises. */
class SetUpIT {
  @Test
  void anUnreachableLocatorIsRefused() throws IOException {
    GridContext grid = GridContext.of(LocalSpark.context()).with("connect.timeout", "500ms");
    int closedPort;
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      closedPort = silent.getLocalPort();
      assertRefused(
          () ->
              grid.with("spark.gemfire-grid.silent", "127.0.0.1:" + closedPort)
                  .gridRdd("r", String.class)
                  .count(),
          "Cannot reach grid silent",
          "127.0.0.1[" + closedPort + "]");
    }
    assertRefused(
        () ->
            grid.with("spark.gemfire-grid.gone", "127.0.0.1:" + closedPort)
                .gridRdd("r", String.class)
                .count(),
        "Cannot reach grid gone",
        "spark.gemfire-grid.gone");
    assertThatThrownBy(
            () ->
                grid.with("spark.gemfire-grid.gone", "127.0.0.1:" + closedPort)
                    .region("r", String.class, String.class)
                    .get("k"))
        .isExactlyInstanceOf(GridUnreachableException.class);
  }

  @Test
  void eachStepOfSettingUpAGridIsExplainedAndNothingIsLeftBehind() throws IOException {
    Set<Path> filesBefore = clusterFolders();
    List<ProcessHandle> children;
    try (GeodeCluster cluster =
        TestClusters.dedicated(new ClusterOptions().servers(0).withoutFunctions()).start()) {
      GridContext grid = cluster.context(LocalSpark.context());
      assertRefused(() -> grid.gridRdd("r", String.class).count(), "knows of no server");
      cluster.addServer();
      cluster.createReplicatedRegion("r");
      assertRefused(
          () -> grid.gridRdd("r", String.class).count(),
          "not deployed",
          "deploy --jar=gridrdd-gfe-functions-" + BuildVersion.version() + ".jar");
      assertRefused(
          () ->
              grid.from(
                      LocalSpark.context().parallelize(List.of("tom")).map(SampleClasses.Cat::new))
                  .saveToGrid(),
          "not deployed");
      cluster.gfsh("deploy --jar=" + cluster.functionsJar());
      assertThat(grid.gridRdd("r", String.class).count()).isZero();
      assertThatThrownBy(() -> cluster.gfsh("destroy region --name=none"))
          .hasMessageContaining("destroy region");

      assertRefusedAsVersion(cluster, grid, Protocol.VERSION + 1, "deploy --jar=");
      assertRefusedAsVersion(cluster, grid, Protocol.VERSION - 1, "Upgrade the job's GridRDD");
      children = ProcessHandle.current().children().toList();
    }
    assertThat(children).hasSize(2).noneMatch(ProcessHandle::isAlive);
    assertThat(clusterFolders()).isSubsetOf(filesBefore);
  }

  private static void assertRefusedAsVersion(
      GeodeCluster cluster, GridContext grid, int version, String remedy) {
    try (InterceptingTransport transport =
        new InterceptingTransport(
            cluster,
            (request, server) ->
                server.apply(ByteBuffer.wrap(request).putInt(0, version).array()))) {
      assertRefused(
          () ->
              grid.with("spark.gemfire-grid.test", transport.locators())
                  .gridRdd("r", String.class)
                  .count(),
          "protocol version " + version,
          "version " + Protocol.VERSION,
          remedy);
    }
  }

  private static Set<Path> clusterFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("gridrdd-cluster-"))
          .collect(Collectors.toSet());
    }
  }
}
