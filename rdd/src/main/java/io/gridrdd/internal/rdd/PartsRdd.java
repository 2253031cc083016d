package io.gridrdd.internal.rdd;

import io.gridrdd.internal.read.ReadPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;

/** Runs a function on each planned part of a region, as a task of its own. */
public final class PartsRdd {
  private PartsRdd() {}

  /** The parts go with the function, as the application's serializer may not know records. */
  public static <T> JavaRDD<T> of(
      JavaSparkContext spark, List<ReadPlan.Part> parts, FlatMapFunction<ReadPlan.Part, T> read) {
    List<ReadPlan.Part> all = new ArrayList<>(parts);
    return spark
        .parallelize(
            IntStream.range(0, all.size()).boxed().collect(Collectors.toList()),
            Math.max(1, all.size()))
        .flatMap(i -> read.call(all.get(i)));
  }
}
