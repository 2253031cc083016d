package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.testkit.InMemoryGrid;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Tests the job on the in-memory grid, which maps objects and evaluates conditions as a cluster
 * does.
 */
class SpendJobTest {
  @RegisterExtension final InMemoryGrid memory = new InMemoryGrid();

  @Test
  void sumsRecentOrders() {
    try (JavaSparkContext spark =
        new JavaSparkContext(
            "local[2]", "test", new SparkConf().set("spark.ui.enabled", "false"))) {
      List.of("tpch-customers", "tpch-orders", SpendJob.REGION)
          .forEach(memory::createPartitionedRegion);
      GridContext grid = memory.context(spark);
      LocalDate day = LocalDate.of(2024, 1, 1);
      grid.from(
              spark.parallelize(
                  List.of(new Customer(1, "Ann", "BUILDING"), new Customer(2, "Bo", "AUTO"))))
          .saveToGrid();
      grid.from(
              spark.parallelize(
                  List.of(
                      new Order(1, 1, day, BigDecimal.TEN),
                      new Order(2, 1, day.minusDays(1), BigDecimal.ONE))))
          .saveToGrid();

      SpendJob.run(grid, "BUILDING", day);

      assertThat(grid.gridRdd(SpendJob.REGION, Spend.class).collect())
          .containsExactly(new Spend(1, "Ann", 1, BigDecimal.TEN));
    }
  }
}
