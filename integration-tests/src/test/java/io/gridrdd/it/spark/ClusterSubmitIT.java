package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridKryoRegistrator;
import io.gridrdd.internal.client.BuildVersion;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.SparkHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The bundle on a stock Spark. */
class ClusterSubmitIT implements SharedClusterFixture {
  private static final String[] RESULTS = {"saved 100", "equal true", "counted 2", "zipped 50"};

  /**
   * The Spark that was compiled against, and for 4.x the newest too: one bundle serves them all.
   */
  static Stream<Arguments> sparks() {
    SparkHome current = SparkHome.current();
    SparkHome newest = current.scalaVersion().equals("2.13") ? SparkHome.of("4.3.0") : current;
    return Stream.of(
        Arguments.of(current, "KryoSerializer"), Arguments.of(newest, "JavaSerializer"));
  }

  @ParameterizedTest
  @MethodSource("sparks")
  void runsOnSeparateExecutorsBesideSparkSql(SparkHome spark, String serializer) {
    Map<String, String> settings =
        Map.of(
            "spark.gemfire-grid.main",
            testGrid().locators(),
            "spark.serializer",
            "org.apache.spark.serializer." + serializer,
            "spark.kryo.registrator",
            GridKryoRegistrator.class.getName(),
            "spark.executorEnv.TZ",
            "Pacific/Kiritimati");
    assertThat(
            spark
                .submit(
                    SubmittedJob.class,
                    "local-cluster[2,1,1024]",
                    settings,
                    newRegion(),
                    newRegion())
                .succeeded())
        .contains(RESULTS)
        .contains(
            "json 7",
            "summed 59.50",
            "placed 1",
            "capped 10 of 100",
            "queried 5",
            "typed [Numbered[id=9]]",
            "dated [[1970-01-10,Pacific/Kiritimati]]")
        .containsPattern("INFO PoolImpl: Pool gridrdd");
  }

  @Test
  void theDoctorReportsOnAGridAndTheBundleGivesItsFunctions(@TempDir Path folder)
      throws IOException {
    shop();
    SparkHome spark = SparkHome.current();
    Map<String, String> environment = Map.of("SPARK_HOME", spark.folder().toString());
    List<String> bundle = List.of(ChildProcess.java(), "-jar", spark.bundle().toString());
    Function<String, ChildProcess> run =
        arguments ->
            ChildProcess.run(
                environment,
                Stream.concat(bundle.stream(), Stream.of(arguments.split(" "))).toList());
    assertThat(run.apply("doctor --locators " + testGrid().locators()).succeeded())
        .contains(
            "2 servers",
            "protocol version " + Protocol.VERSION,
            "socket-buffer-size",
            "no redundancy")
        .containsPattern("/products +partitioned +3000 .* 8 +10 min\\n");
    ChildProcess lost = run.apply("doctor --locators 127.0.0.1[1]");
    assertThat(lost.exitCode()).isEqualTo(1);
    assertThat(lost.output()).contains("Cannot reach").doesNotContain("\tat ");
    run.apply("functions-jar " + folder).succeeded();
    assertThat(folder.resolve("gridrdd-gfe-functions-" + BuildVersion.version() + ".jar"))
        .hasSameBinaryContentAs(
            Path.of(
                "../gfe-functions/target/gridrdd-gfe-functions-"
                    + BuildVersion.version()
                    + ".jar"));
  }

  @Test
  void needsNoFlagOfItsOwnAndLetsTheJvmExit() {
    String output =
        SparkHome.current()
            .runLocally(
                SubmittedJob.class,
                List.of("-Dspark.gemfire-grid.main=" + testGrid().locators()),
                newRegion())
            .succeeded();
    assertThat(output).contains(RESULTS);
    assertThat(
            System.currentTimeMillis()
                - Long.parseLong(output.replaceAll("(?s).*returned at (\\d+).*", "$1")))
        .isLessThan(15_000);
  }

  @Test
  void theBundleHasNoClassThatSparkShips() throws IOException {
    SparkHome spark = SparkHome.current();
    Set<String> ours = classesOf(spark.bundle());
    assertThat(ours)
        .allMatch(name -> name.matches("(io/gridrdd|org/apache/geode|org/apache/shiro|antlr)/.*"));
    try (JarFile bundle = new JarFile(spark.bundle().toFile())) {
      assertThat(
              new String(
                  bundle.getInputStream(bundle.getEntry("META-INF/NOTICE")).readAllBytes(),
                  StandardCharsets.UTF_8))
          .contains("Apache Geode", "Shiro", "Micrometer");
    }
    try (Stream<Path> jars = Files.list(spark.folder().resolve("jars"))) {
      for (Path jar : jars.toList()) {
        assertThat(classesOf(jar).stream().filter(ours::contains)).as(jar.toString()).isEmpty();
      }
    }
  }

  private static Set<String> classesOf(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }
}
