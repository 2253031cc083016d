package io.gridrdd.samples;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.testkit.GeodeCluster;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.TextPool;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Shows the RDD API. It saves TPC-H data, queries it, runs {@link SpendJob}, and checks the results
 * against plain Java.
 */
final class TpchSample implements Sample {
  private static final double SCALE = 0.01;
  private static final String SEGMENT = "BUILDING";
  private static final int LARGE_TOTAL = 300_000;
  private static final LocalDate SINCE = LocalDate.of(1997, 1, 1);

  // The generators cut their comments from this text. The sample uses no comment, and the default
  // text of 300 MB would take seconds to make.
  private final Distributions words = Distributions.getDefaultDistributions();
  private final TextPool text = new TextPool(10_000, words);

  private final List<Customer> customers =
      StreamSupport.stream(new CustomerGenerator(SCALE, 1, 1, words, text).spliterator(), false)
          .map(row -> new Customer(row.getCustomerKey(), row.getName(), row.getMarketSegment()))
          .toList();
  private final List<Order> orders =
      StreamSupport.stream(new OrderGenerator(SCALE, 1, 1, words, text).spliterator(), false)
          .map(
              row ->
                  new Order(
                      row.getOrderKey(),
                      row.getCustomerKey(),
                      LocalDate.ofEpochDay(row.getOrderDate()),
                      BigDecimal.valueOf(row.getTotalPriceInCents(), 2)))
          .toList();

  @Override
  public List<String> setUp() {
    return List.of(
        "create region --name=tpch-customers --type=REPLICATE",
        "create region --name=tpch-orders --type=PARTITION",
        "create region --name=tpch-spend --type=PARTITION");
  }

  @Override
  public boolean run(SparkSession session, @Nullable GeodeCluster cluster, PrintStream out) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    GridContext grid = GridContext.of(session);
    out.println(
        "saveToGrid      customers: " + grid.from(spark.parallelize(customers)).saveToGrid());
    out.println("saveToGrid      orders: " + grid.from(spark.parallelize(orders)).saveToGrid());

    GridRDD<Order> all = grid.gridRdd(Order.class).splitCount(2);
    BigDecimal total = all.map(Order::total).reduce(BigDecimal::add);
    out.println(
        "gridRdd         "
            + all.count()
            + " orders in "
            + all.getNumPartitions()
            + " partitions, worth "
            + total);

    long large = grid.gridSql(Order.class, "total > ? and placed >= ?", LARGE_TOTAL, SINCE).count();
    out.println("gridSql         " + large + " orders above " + LARGE_TOTAL + " since " + SINCE);

    out.println(
        "zipWithGridSql  "
            + SpendJob.run(grid, SEGMENT, SINCE)
            + " "
            + SEGMENT
            + " customers, each with those orders");
    List<Spend> spends = grid.gridRdd(SpendJob.REGION, Spend.class).collect();
    out.println("saveToGemFire   their sums; the largest are");
    spends.stream()
        .sorted(Comparator.comparing(Spend::total).reversed())
        .limit(3)
        .forEach(
            spend ->
                out.printf(
                    Locale.ROOT,
                    "                %s  %2d orders  %,12.2f%n",
                    spend.name(),
                    spend.orders(),
                    spend.total()));

    return matchesPlainJava(total, large, spends);
  }

  /** Computes the same three results without Spark or the grid, and compares them. */
  private boolean matchesPlainJava(BigDecimal total, long large, List<Spend> spends) {
    List<Order> recent = orders.stream().filter(order -> !order.placed().isBefore(SINCE)).toList();
    Map<Long, List<Order>> byCustomer =
        recent.stream().collect(Collectors.groupingBy(Order::customerId));
    List<Spend> expected =
        customers.stream()
            .filter(customer -> customer.segment().equals(SEGMENT))
            .map(customer -> Spend.of(customer, byCustomer.getOrDefault(customer.id(), List.of())))
            .toList();
    BigDecimal expectedTotal =
        orders.stream().map(Order::total).reduce(BigDecimal.ZERO, BigDecimal::add);
    long expectedLarge =
        recent.stream()
            .filter(order -> order.total().compareTo(BigDecimal.valueOf(LARGE_TOTAL)) > 0)
            .count();
    return total.compareTo(expectedTotal) == 0
        && large == expectedLarge
        && spends.stream()
            .sorted(Comparator.comparing(Spend::customerId))
            .toList()
            .equals(expected);
  }
}
