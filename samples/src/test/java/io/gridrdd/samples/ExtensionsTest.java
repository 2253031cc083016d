package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.testkit.InMemoryGrid;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import scala.Tuple2;

/**
 * Tests the sample resolver and initializer, which this module's test resources register as
 * services.
 */
class ExtensionsTest {
  @RegisterExtension final InMemoryGrid live = new InMemoryGrid();
  @RegisterExtension final InMemoryGrid archive = new InMemoryGrid();

  private final JavaSparkContext spark =
      new JavaSparkContext("local[1]", "test", new SparkConf().set("spark.ui.enabled", "false"));

  @AfterEach
  void stopSpark() {
    spark.close();
  }

  @Test
  void theResolverChoosesAmongGridsThatBothHaveARegion() {
    List.of(live, archive)
        .forEach(grid -> List.of("archive-2023", "orders").forEach(grid::createPartitionedRegion));
    GridContext grids =
        GridContext.of(spark)
            .with("spark.gemfire-grid.live", live.locators())
            .with("spark.gemfire-grid.archive", archive.locators());

    grids
        .from(spark.parallelize(List.of(1)))
        .saveToGemFire("archive-2023", key -> new Tuple2<>(key, "old"));

    assertThat(grids.on("archive").gridRdd("archive-2023", String.class).count()).isEqualTo(1);
    assertThat(grids.on("live").gridRdd("archive-2023", String.class).count()).isZero();
    assertThatThrownBy(() -> grids.gridRdd("orders", String.class).count())
        .hasMessageContaining("more than one grid");
  }

  @Test
  void theInitializerRunsBeforeTheClientStarts() {
    // secure.gemfire.properties names a trust store that does not exist, so the client cannot
    // start.
    GridContext grid = GridContext.of(spark).with("spark.gemfire-grid.secure", "127.0.0.1[1]");
    assertThatThrownBy(() -> grid.gridRdd("orders", String.class).count())
        .hasMessageContaining("ssl-truststore from-the-properties-file.jks");
  }
}
