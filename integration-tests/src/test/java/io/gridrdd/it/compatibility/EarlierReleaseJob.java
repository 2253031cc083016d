package io.gridrdd.it.compatibility;

import io.gridrdd.GridContext;
import io.gridrdd.GridOperations;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import scala.Tuple2;

/**
 * The application that filled the {@linkplain StoredGridIT stored grid}. It ran once with release
 * 0.1.0 and the argument 1, and then with release 0.2.0 and the argument 2. The grid holds objects
 * of its classes, so neither they nor their names may change.
 */
public final class EarlierReleaseJob {
  public enum Kind {
    ADULT,
    CHILD
  }

  public record Seat(String hall, int number) implements Serializable {}

  public record Ticket(
      int number,
      Kind kind,
      BigDecimal price,
      LocalDate day,
      Instant sold,
      List<String> extras,
      Map<String, Integer> counts,
      Seat seat)
      implements Serializable {}

  public static class Twice implements UDF1<String, String> {
    @Override
    public String call(String text) {
      return text + text;
    }
  }

  private EarlierReleaseJob() {}

  static Ticket ticket(int number) {
    return new Ticket(
        number,
        Kind.values()[number % 2],
        BigDecimal.valueOf(number, 2),
        LocalDate.ofEpochDay(number),
        Instant.ofEpochSecond(number, 1000),
        List.of("é" + number),
        Map.of("n", number),
        new Seat("a", number));
  }

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .config("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog")
            .getOrCreate();
    if (args[0].equals("1")) {
      storeWithFirstRelease(spark);
    } else {
      storeWithSecondRelease(spark);
    }
    spark.stop();
  }

  private static JavaRDD<Integer> numbers(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, 50).boxed().toList(), 2);
  }

  private static void storeWithFirstRelease(SparkSession spark) {
    GridContext grid = GridContext.of(spark);
    grid.from(numbers(spark))
        .saveToGemFire("tickets", number -> new Tuple2<>(new Seat("a", number), ticket(number)));
    grid.from(numbers(spark))
        .saveToGemFire("copies", number -> new Tuple2<>(number, ticket(number)));
    grid.region("copies", Integer.class, Ticket.class).update(1, ticket(1));
    String table = "grid.sales";
    spark.sql(
        "create table "
            + table
            + " (shop string, id int, total decimal(9,2), at timestamp_ntz, tags array<string>)"
            + " using gemfire options (`primary.key.column.name` 'shop,id', partition_by 'shop',"
            + " buckets 3, persistent 'sync', diskstore 'data')");
    spark.sql(
        "insert into "
            + table
            + " select concat('s|', id % 2), id, id / 4, timestamp_ntz'2024-01-01 10:00:00.5',"
            + " array('t') from range(10)");
    spark.sql("update " + table + " set total = total + 1 where id = 1");
    spark.sql("delete from " + table + " where id > 7");
  }

  /** Needs the extensions. Prints a token of the region "copies". */
  private static void storeWithSecondRelease(SparkSession spark) {
    String kept = "persistent 'sync', diskstore 'data', buckets 2";
    String keyed = "using row options (`primary.key.column.name` 'id', " + kept;
    Stream.of(
            "create table grid.visits (page string, day int, junk int) using row options ("
                + kept
                + ") partitioned by (day)",
            "insert into grid.visits values ('home', 1, 7), ('home', 1, 7), ('about', 2, 7)",
            "alter table grid.visits rename column page to path",
            "alter table grid.visits drop column junk",
            "create table grid.trades using column options ("
                + kept
                + ") as select id, 's' || id % 3 symbol from range(0, 100, 1, 2)",
            "delete from grid.trades where id = 5",
            "create table grid.logins (id bigint) " + keyed + ", expire 'per row')",
            "create namespace grid.shop",
            "create table grid.shop.items (id int, name string) " + keyed + ")",
            "insert into grid.shop.items values (1, 'nail'), (2, 'screw')",
            "create external table grid.seats (number int) using gemfire options (regionPath"
                + " 'tickets')",
            "create function grid.twice as '" + Twice.class.getName() + "'",
            "create view grid.doubled as select grid.twice(name) text from grid.shop.items")
        .forEach(spark::sql);
    spark.range(3).write().option("time.to.live", "24000d").insertInto("grid.logins");
    GridContext grid = GridContext.of(spark);
    System.out.println(grid.changes("copies", Integer.class, Ticket.class).since(null).token());
    grid.region("copies", Integer.class, Ticket.class).put(2, ticket(2));
  }

  static List<String> read(SparkSession spark) {
    GridContext grid = GridContext.of(spark);
    String tickets = "tickets";
    Set<Ticket> saved =
        IntStream.range(0, 50).mapToObj(EarlierReleaseJob::ticket).collect(Collectors.toSet());
    GridOperations<Integer> numbers = grid.from(numbers(spark));
    return List.of(
        "scanned " + saved.equals(Set.copyOf(grid.gridRdd(tickets, Ticket.class).collect())),
        "copied " + saved.equals(Set.copyOf(grid.gridRdd("copies", Ticket.class).collect())),
        "got "
            + grid.region(tickets, Seat.class, Ticket.class)
                .get(new Seat("a", 7))
                .equals(java.util.Optional.of(ticket(7))),
        "joined "
            + numbers
                .joinWithRegion(tickets, Ticket.class, number -> new Seat("a", number))
                .count(),
        "zipped "
            + numbers
                .zipWithGridSql(
                    tickets,
                    Ticket.class,
                    "seat.number = ? and kind = 'CHILD'",
                    number -> List.of(number))
                .filter(pair -> pair._2().size() == 1)
                .count(),
        "queried "
            + grid.gemfireOQL("select t.number from /" + tickets + " t where t.number < $1", 5)
                .count(),
        "inferred "
            + spark
                .sql(
                    "select count(*), int(sum(price) * 100), string(max(day)) from grid."
                        + tickets
                        + " where price > 0.1")
                .first(),
        "table "
            + spark
                .sql(
                    "select shop, sum(total), string(max(at)), max(tags[0]) from grid.sales group"
                        + " by 1 order by 1")
                .collectAsList(),
        "by key "
            + spark
                .sql("select total from grid.sales where shop = 's|1' and id = 1")
                .collectAsList());
  }
}
