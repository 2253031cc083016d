package com.example;

import io.gridrdd.GridContext;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** Raises the quantity of every product that is running low to 100. */
public final class RestockJob {
  @GridRegion("products")
  public record Product(@GridKey long id, int quantity) implements Serializable {}

  private RestockJob() {}

  public static void main(String[] args) {
    run(GridContext.of(SparkSession.builder().getOrCreate()));
  }

  /** Runs the job on the given grid, and returns the number of products that it restocked. */
  static long run(GridContext grid) {
    JavaRDD<Product> low = grid.gridSql(Product.class, "quantity < ?", 10);
    return grid.from(low.map(product -> new Product(product.id(), 100))).saveToGrid().rows();
  }
}
