package com.example;

import io.gridrdd.GridContext;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.Serializable;
import org.apache.spark.sql.SparkSession;

/** Fills up the products that are running low. */
public final class RestockJob {
  /** A product in stock. */
  @GridRegion("products")
  public record Product(@GridKey long id, int quantity) implements Serializable {}

  private RestockJob() {}

  /** Runs under spark-submit. */
  public static void main(String[] args) {
    run(GridContext.of(SparkSession.builder().getOrCreate()));
  }

  static long run(GridContext grid) {
    var low = grid.gridSql(Product.class, "quantity < ?", 10);
    return grid.from(low.map(product -> new Product(product.id(), 100))).saveToGrid().rows();
  }
}
