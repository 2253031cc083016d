package io.gridrdd;

import org.apache.spark.api.java.function.PairFunction;
import org.apache.spark.streaming.api.java.JavaDStream;
import org.apache.spark.streaming.api.java.JavaPairDStream;

/**
 * Saves each batch of a DStream. It is apart from {@link GridContext} so that only its users need
 * spark-streaming. A batch that is replayed after a restart writes the same entries again.
 */
@SuppressWarnings("deprecation") // Spark still ships DStreams, and people still run them.
public final class GridStreams {
  private GridStreams() {}

  /** Puts each element in a region, under its {@code @GridKey}. */
  public static <T> void saveToGemFire(GridContext grid, JavaDStream<T> elements, String region) {
    elements.foreachRDD(
        batch -> {
          grid.from(batch).saveToGemFire(region);
        });
  }

  /** Puts the key and value that a function makes of each element. */
  public static <T, K, V> void saveToGemFire(
      GridContext grid, JavaDStream<T> elements, String region, PairFunction<T, K, V> toEntry) {
    saveToGemFire(grid, elements.mapToPair(toEntry), region);
  }

  /** Puts each pair in a region. */
  public static <K, V> void saveToGemFire(
      GridContext grid, JavaPairDStream<K, V> pairs, String region) {
    pairs.foreachRDD(
        batch -> {
          grid.from(batch).saveToGemFire(region);
        });
  }
}
