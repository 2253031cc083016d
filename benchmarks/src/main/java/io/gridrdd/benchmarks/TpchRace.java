package io.gridrdd.benchmarks;

import io.gridrdd.samples.Tpch;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The 22 TPC-H queries on regions, beside the same Spark on local Parquet files. */
record TpchRace(BenchmarkCluster bench, Report report) {
  private static final double SCALE = 0.1;

  void run() {
    SparkSession onRegions = bench.session;
    SparkSession onFiles = onRegions.newSession();
    for (String table : Tpch.tables()) {
      String folder = Path.of("benchmarks", "target", "parquet", table).toString();
      Tpch.rows(onRegions, table, SCALE).write().mode("overwrite").parquet(folder);
      Dataset<Row> rows = onFiles.read().parquet(folder);
      rows.createOrReplaceTempView(table);
      bench.cluster.createPartitionedRegion(table, 13);
      onRegions
          .read()
          .parquet(folder)
          .write()
          .format("gemfire")
          .option("primary.key.column.name", Tpch.keyOf(table))
          .save(table);
      onRegions
          .read()
          .format("gemfire")
          .schema(rows.schema())
          .load(table)
          .createOrReplaceTempView(table);
    }
    Race race =
        new Race()
            .add("regions", () -> checksum(onRegions, 1, Tpch.QUERIES))
            .add("Spark on local Parquet", () -> checksum(onFiles, 1, Tpch.QUERIES))
            .run(1, 3);
    report.cost(
        "22 TPC-H queries, scale 0.1",
        race.best("regions"),
        race.best("Spark on local Parquet"),
        1.3);
    Tpch.tables().forEach(table -> bench.cluster.gfsh("destroy region --name=" + table));
  }

  /** Runs a range of the queries. */
  static long checksum(SparkSession spark, int first, int last) {
    SparkSession.setActiveSession(spark);
    return IntStream.rangeClosed(first, last)
        .mapToLong(
            query ->
                Tpch.run(spark, query).stream().mapToLong(row -> row.toString().hashCode()).sum())
        .sum();
  }
}
