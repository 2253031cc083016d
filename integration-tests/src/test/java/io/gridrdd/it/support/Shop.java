package io.gridrdd.it.support;

import io.gridrdd.GridContext;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import io.gridrdd.testkit.TestGrid;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;

/** The classes and data that most tests read, and never change. */
public final class Shop {
  @GridRegion("products")
  public record Product(@GridKey long id, String description, int quantity, boolean featured)
      implements Serializable {}

  @GridRegion("customers")
  public record Customer(@GridKey int id, String name) implements Serializable {}

  @GridRegion("orders")
  public record Order(@GridKey String id, long customerId, BigDecimal total, String note)
      implements Serializable {}

  public static final List<Product> PRODUCTS = products(3000);
  public static final List<Customer> CUSTOMERS =
      IntStream.range(0, 60).mapToObj(i -> new Customer(i, "customer " + i)).toList();
  public static final List<Order> ORDERS =
      IntStream.range(0, 500)
          .mapToObj(i -> new Order("o" + i, i % 50, BigDecimal.valueOf(i, 1), "note ".repeat(40)))
          .toList();

  private static final Set<String> LOADED = new HashSet<>();

  private Shop() {}

  public static List<Product> products(int count) {
    return LongStream.range(0, count)
        .mapToObj(i -> new Product(i, description(i), (int) (i % 20), i % 3 == 0))
        .toList();
  }

  public static String description(long id) {
    return "product " + id + " ".repeat(100);
  }

  /** A context on a grid that has the shop's regions. */
  static GridContext on(TestGrid grid) {
    JavaSparkContext spark = LocalSpark.context();
    GridContext context = grid.context(spark);
    if (LOADED.add(grid.locators())) {
      grid.createPartitionedRegion("products");
      grid.createReplicatedRegion("customers");
      grid.createPartitionedRegion("orders", 7);
      context.from(spark.parallelize(PRODUCTS)).saveToGrid();
      context.from(spark.parallelize(CUSTOMERS)).saveToGrid();
      context.from(spark.parallelize(ORDERS)).saveToGrid();
    }
    return context;
  }
}
