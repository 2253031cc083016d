package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Once its latest jar is undeployed, a Geode server finds no class of any other deployed jar. */
class UndeployIT {
  @Test
  void tablesKeepWorkingAndCreatingOneNamesARemedyThatWorks(@TempDir Path folder)
      throws IOException {
    try (GeodeCluster cluster = TestClusters.dedicated(new ClusterOptions().servers(1)).start()) {
      SparkSession spark = LocalSpark.session().newSession();
      spark.conf().set("spark.gemfire-grid.main", cluster.locators());
      spark.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
      spark.sql("create table grid.earlier (a int) using row");

      cluster.gfsh("deploy --jar=" + unrelatedJarIn(folder));
      cluster.gfsh("undeploy --jar=unrelated.jar");

      spark.sql("insert into grid.earlier values (1)");
      assertThat(spark.table("grid.earlier").count()).isOne();
      assertThatThrownBy(() -> spark.sql("create table grid.later (a int) using row"))
          .hasMessageContaining("undeploy GridRDD's functions jar and deploy it again");

      cluster.gfsh("undeploy --jar=" + cluster.functionsJar().getFileName());
      cluster.gfsh("deploy --jar=" + cluster.functionsJar());

      spark.sql("create table grid.later using row as select * from grid.earlier");
      assertThat(spark.table("grid.later").count()).isOne();
    }
  }

  private static Path unrelatedJarIn(Path folder) throws IOException {
    Path file = folder.resolve("unrelated.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      jar.putNextEntry(new JarEntry("empty.txt"));
    }
    return file;
  }
}
