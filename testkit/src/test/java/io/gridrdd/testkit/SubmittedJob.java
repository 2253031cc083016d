package io.gridrdd.testkit;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.model.GridKey;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A user's application: it sees only Spark and the bundle, and never closes its context. */
public final class SubmittedJob {
  public record Payment(
      @GridKey UUID id, int number, LocalDate day, BigDecimal amount, List<Integer> sizes)
      implements Serializable {}

  private SubmittedJob() {}

  public static void main(String[] args) {
    JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("submitted"));
    GridContext grid = GridContext.of(spark);
    List<Payment> payments =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    new Payment(
                        new UUID(i, i),
                        i,
                        LocalDate.ofEpochDay(i),
                        BigDecimal.valueOf(i, 2),
                        List.of(1, 2)))
            .toList();
    for (int round = 0; round < 2; round++) {
      System.out.println(
          "saved " + grid.from(spark.parallelize(payments, 4)).saveToGemFire(args[0]).rows());
    }
    GridRDD<Payment> stored = grid.gridRdd(args[0], Payment.class);
    System.out.println(
        "equal " + Set.copyOf(stored.repartition(2).collect()).equals(Set.copyOf(payments)));
    System.out.println(
        "counted "
            + stored
                .where("day >= ? and number in ?", LocalDate.ofEpochDay(50), Set.of(1, 50, 99))
                .count());
    System.out.println(
        "zipped "
            + stored
                .zipWithGridSql(
                    args[0], Payment.class, "number = ?", payment -> List.of(payment.number() * 2))
                .filter(pair -> !pair._2().isEmpty())
                .collect()
                .size());
    if (args.length > 1) {
      System.out.println(
          "json "
              + SparkSession.builder()
                  .getOrCreate()
                  .sql("select from_json('{\"a\":7}', 'a int').a")
                  .first()
                  .get(0));
    }
    spark.stop();
    System.out.println("returned at " + System.currentTimeMillis());
  }
}
