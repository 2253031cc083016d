package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.spi.QueryExecutor;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys {@link PrefixedKeysExecutor} to real servers, and undeploys it again. */
class ClusterPrefixedKeysIT {
  private static final GeodeCluster CLUSTER = SharedCluster.running();

  record Shop(String country, String name) implements Serializable {}

  @Test
  void whileDeployedItAnswersCountryEqualityAndDeclinesOtherConditions(@TempDir Path folder)
      throws IOException {
    CLUSTER.createPartitionedRegion("shops", 3);
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.gemfire-grid.main", CLUSTER.locators())
            .getOrCreate();
    try {
      GridContext grid = GridContext.of(spark);
      // The value under "no:2" says "se". The executor goes by the key and an ordinary scan by the
      // value, so a result shows which of them ran.
      grid.region("shops", String.class, Shop.class)
          .put(
              Map.of(
                  "no:1",
                  new Shop("no", "a"),
                  "no:2",
                  new Shop("se", "b"),
                  "se:1",
                  new Shop("se", "c")));
      GridRDD<Shop> shops = grid.with("page.bytes", "1").gridRdd("shops", Shop.class);
      assertThat(shops.where("country = 'no'").map(Shop::name).collect()).containsExactly("a");

      CLUSTER.gfsh("deploy --jar=" + jarIn(folder));

      assertThat(shops.where("country = 'no'").map(Shop::name).collect())
          .containsExactlyInAnyOrder("a", "b");
      assertThat(
              spark
                  .read()
                  .format("gemfire")
                  .load("shops")
                  .where("country = 'no'")
                  .select("country")
                  .collectAsList())
          .containsExactly(RowFactory.create("no"), RowFactory.create("no"));
      assertThat(shops.where("country <> 'no'").map(Shop::name).collect())
          .containsExactlyInAnyOrder("b", "c");

      CLUSTER.gfsh("undeploy --jar=executor.jar");

      assertThat(shops.where("country = 'no'").map(Shop::name).collect()).containsExactly("a");
    } finally {
      spark.stop();
      // After an undeploy, Geode finds no deployed class until the next deploy, and the tests that
      // share this cluster create tables.
      CLUSTER.gfsh("undeploy --jar=" + CLUSTER.functionsJar().getFileName());
      CLUSTER.gfsh("deploy --jar=" + CLUSTER.functionsJar());
    }
  }

  /** Packs the executor and its service file into a jar that gfsh can deploy. */
  private static Path jarIn(Path folder) throws IOException {
    String file = PrefixedKeysExecutor.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("executor.jar")));
        InputStream bytes = PrefixedKeysExecutor.class.getResourceAsStream("/" + file)) {
      jar.putNextEntry(new JarEntry(file));
      bytes.transferTo(jar);
      jar.putNextEntry(new JarEntry("META-INF/services/" + QueryExecutor.class.getName()));
      jar.write(PrefixedKeysExecutor.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    return folder.resolve("executor.jar");
  }
}
