package io.gridrdd.benchmarks;

import io.gridrdd.GridRDD;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Our side of each race, which gives a checksum of its result.
 *
 * @param splitCount 0 for the default
 */
record GridRddJobs(BenchmarkCluster bench, int splitCount) {
  static final int LOOKUPS = 50_000;
  static final int SAVED = 500_000;

  private GridRDD<Trade> trades() {
    GridRDD<Trade> all = bench.read(bench.trades());
    return splitCount == 0 ? all : all.splitCount(splitCount);
  }

  private Dataset<Row> table() {
    return bench
        .session
        .read()
        .format("gemfire")
        .option("value.class", Trade.class.getName())
        .option("data.as.pdx", "true")
        .options(splitCount == 0 ? Map.of() : Map.of("split.count", String.valueOf(splitCount)))
        .load(bench.trades());
  }

  long scan() {
    return BenchmarkCluster.checksum(trades());
  }

  long onePercent() {
    return BenchmarkCluster.checksum(trades().where("quantity = ?", 7));
  }

  long oneVenue() {
    return BenchmarkCluster.checksum(trades().where("venue = ?", 7));
  }

  long twoColumns() {
    return twoColumnsOf(table());
  }

  static long twoColumnsOf(Dataset<Row> trades) {
    return trades.select("id", "quantity").selectExpr("sum(id ^ quantity)").first().getLong(0);
  }

  long grouped() {
    return groupsOf(table());
  }

  static long groupsOf(Dataset<Row> trades) {
    return trades.groupBy("symbol").sum("quantity").collectAsList().stream()
        .mapToLong(row -> row.getString(0).hashCode() * row.getLong(1))
        .sum();
  }

  long zip() {
    return BenchmarkCluster.sum(
        bench
            .grid
            .from(bench.ids(LOOKUPS))
            .mapByFieldNames()
            .zipWithGridSql(bench.trades(), Trade.class, "account = ?", account -> List.of(account))
            .values(),
        trades -> trades.stream().mapToLong(Trade::checksum).sum());
  }

  long saveTo(String region) {
    return bench.grid.from(bench.ids(SAVED).map(Trade::of)).saveToGemFire(region).rows();
  }
}
