package io.gridrdd.samples;

import io.gridrdd.GridContext;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * An example batch job. It sums the recent orders of each customer in a market segment, and saves
 * the sums.
 */
public final class SpendJob {
  /** The region that the job writes. */
  public static final String REGION = "tpch-spend";

  private SpendJob() {}

  /**
   * Runs the job. It takes a {@link GridContext} so that a test can pass an in-memory grid or a
   * mock.
   *
   * @param since the first day whose orders count
   * @return the number of customers whose sums were saved
   */
  public static long run(GridContext grid, String segment, LocalDate since) {
    JavaRDD<Spend> spends =
        grid.gridSql(Customer.class, "segment = ?", segment)
            .zipWithGridSql(
                Order.class,
                "customerId = ? and placed >= ?",
                customer -> List.of(customer.id(), since),
                "total")
            .map(pair -> Spend.of(pair._1(), pair._2()));
    return grid.from(spends)
        .saveToGemFire(REGION, spend -> new Tuple2<>(spend.customerId(), spend))
        .rows();
  }
}
