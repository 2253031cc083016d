package io.gridrdd;

import org.apache.spark.api.java.function.PairFunction;
import org.apache.spark.streaming.api.java.JavaDStream;
import org.apache.spark.streaming.api.java.JavaPairDStream;

/**
 * Saves each batch of a DStream to a region.
 *
 * <pre>{@code
 * JavaDStream<Product> products = lines.map(line -> parseProduct(line));
 * GridStreams.saveToGemFire(grid, products, "products");
 * streamingContext.start();
 * }</pre>
 *
 * <p>A batch that Spark replays after a restart writes the same entries again. These methods are
 * not part of {@link GridContext}, so that only applications that call them need spark-streaming.
 */
@SuppressWarnings("deprecation") // Spark still ships DStreams, and people still run them.
public final class GridStreams {
  private GridStreams() {}

  /**
   * Saves each element of every batch to a region, under the element's {@code @GridKey}.
   *
   * <p>This call only registers the output operation. If a save fails, its {@link GridException}
   * fails that batch, and Spark reports it from {@code awaitTermination}.
   */
  public static <T> void saveToGemFire(GridContext grid, JavaDStream<T> elements, String region) {
    elements.foreachRDD(
        batch -> {
          grid.from(batch).saveToGemFire(region);
        });
  }

  /**
   * Saves the key and the value that a function computes from each element of every batch to a
   * region.
   *
   * <p>This call only registers the output operation. If a save fails, its {@link GridException}
   * fails that batch, and Spark reports it from {@code awaitTermination}.
   */
  public static <T, K, V> void saveToGemFire(
      GridContext grid, JavaDStream<T> elements, String region, PairFunction<T, K, V> toEntry) {
    saveToGemFire(grid, elements.mapToPair(toEntry), region);
  }

  /**
   * Saves each pair of every batch as an entry of a region.
   *
   * <p>This call only registers the output operation. If a save fails, its {@link GridException}
   * fails that batch, and Spark reports it from {@code awaitTermination}.
   */
  public static <K, V> void saveToGemFire(
      GridContext grid, JavaPairDStream<K, V> pairs, String region) {
    pairs.foreachRDD(
        batch -> {
          grid.from(batch).saveToGemFire(region);
        });
  }
}
