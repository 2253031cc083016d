package io.gridrdd.it.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.SparkHome;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The bundle in a Spark Connect server. */
class ClusterConnectIT implements SharedClusterFixture {
  private static final String SERVER_VERSION = "3.5.7";

  @Test
  @Tag("other-sparks")
  void aRemoteSessionReadsWritesAndListsTables() {
    Assumptions.assumeTrue(
        SparkHome.current().scalaVersion().equals("2.12"),
        "The server is of Spark 3.5, and so must the bundle be");
    SparkHome spark = SparkHome.of(SERVER_VERSION);
    Path serverJars = spark.folder().resolve("connect");
    ChildProcess.maven(
            "--file=../config/spark-home",
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
            "-Dspark.version=" + SERVER_VERSION,
            "-Dscala.binary.version=2.12",
            "-Dartifact=org.apache.spark:spark-connect_2.12:" + SERVER_VERSION,
            "-DoutputDirectory=" + serverJars)
        .succeeded();
    List<String> command =
        new ArrayList<>(List.of(ChildProcess.java(), "-Xmx1g", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(
        List.of(
            "-Dspark.master=local[2]",
            "-Dspark.ui.enabled=false",
            "-Dspark.sql.warehouse.dir=" + spark.folder().resolve("warehouse"),
            "-Dspark.gemfire-grid.main=" + testGrid().locators(),
            "-Dspark.sql.catalog.grid=io.gridrdd.sql.GridCatalog",
            "-Dspark.sql.defaultCatalog=grid",
            "-Dspark.sql.extensions=io.gridrdd.sql.GridExtensions",
            "-cp",
            String.join(
                File.pathSeparator,
                spark.folder().resolve("jars") + "/*",
                serverJars + "/*",
                spark.bundle().toString()),
            "src/test/resources/connect/RemoteSession.java",
            regionOf("first", "second")));

    assertThat(ChildProcess.run(Map.of("SPARK_LOCAL_IP", "127.0.0.1"), command).succeeded())
        .containsPattern("\\|0 *\\|first *\\|")
        .containsPattern("\\|1 *\\|remote *\\|")
        .containsPattern("\\|remote_notes *\\|grid *\\|");
  }
}
