package io.gridrdd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridKryoRegistrator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bundle on a stock Spark. */
class ClusterSubmitIT implements OnTheSharedCluster {
  private static final String[] RESULTS = {"saved 100", "equal true", "counted 2", "zipped 50"};

  @Test
  void runsOnSeparateExecutorsUnderKryoBesideSparkSql() {
    Map<String, String> settings =
        Map.of(
            "spark.gemfire-grid.main",
            testGrid().locators(),
            "spark.serializer",
            "org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrator",
            GridKryoRegistrator.class.getName());
    assertThat(
            SparkHome.current()
                .submit(SubmittedJob.class, "local-cluster[2,1,1024]", settings, newRegion(), "sql")
                .succeeded())
        .contains(RESULTS)
        .contains("json 7");
  }

  @Test
  void needsNoFlagOfItsOwnAndLetsTheJvmExit() {
String output = SparkHome.current().runLocally(SubmittedJob.class, List.of("-Dspark.gemfire-grid.main=" + testGrid().locators()), newRegion()).succeeded();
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
