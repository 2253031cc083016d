package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.testkit.GeodeCluster;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the 22 TPC-H queries on regions and on column tables, and compares their rows with the
 * answers that io.trino.tpch ships.
 */
class ClusterTpchIT {
  private static final GeodeCluster CLUSTER = SharedCluster.running();
  private static final ExecutorService THREADS = Executors.newFixedThreadPool(2);
  private static SparkSession spark;
  private static final Map<String, List<Future<List<Row>>>> RESULTS = new HashMap<>();

  @BeforeAll
  static void load() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.gemfire-grid.main", CLUSTER.locators())
            .getOrCreate();
    SparkSession columns = spark.newSession();
    columns.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    for (String table : Tpch.tables()) {
      CLUSTER.createPartitionedRegion(table, 5);
      Tpch.rows(spark, table, 0.01)
          .write()
          .format("gemfire")
          .option("primary.key.column.name", Tpch.keyOf(table))
          .save(table);
      spark.read().format("gemfire").load(table).createOrReplaceTempView(table);
      String copy = "grid." + table + "_columns";
      Tpch.rows(columns, table, 0.01)
          .write()
          .format("column")
          .option("buckets", "2")
          .saveAsTable(copy);
      columns.table(copy).createOrReplaceTempView(table);
    }
    // Most of a query's time is Spark's planning, which uses one core, so two queries run at once.
    Map.of("rows", spark, "columns", columns)
        .forEach(
            (kind, session) ->
                RESULTS.put(
                    kind,
                    IntStream.rangeClosed(1, Tpch.QUERIES)
                        .mapToObj(query -> THREADS.submit(() -> Tpch.run(session, query)))
                        .toList()));
  }

  @AfterAll
  static void stop() {
    THREADS.shutdownNow();
    spark.stop();
  }

  static Stream<Arguments> queries() {
    return Stream.of("rows", "columns")
        .flatMap(
            kind ->
                IntStream.rangeClosed(1, Tpch.QUERIES)
                    .mapToObj(query -> Arguments.of(kind, query)));
  }

  @ParameterizedTest
  @MethodSource("queries")
  void givesTheShippedAnswer(String kind, int query)
      throws ExecutionException, InterruptedException {
    List<Row> rows = RESULTS.get(kind).get(query - 1).get();
    List<String> expected = Tpch.answer(query);
    assertThat(rows).hasSameSizeAs(expected);
    for (int i = 0; i < rows.size(); i++) {
      String[] cells = expected.get(i).split("\\|");
      assertThat(cells).hasSize(rows.get(i).size());
      for (int column = 0; column < cells.length; column++) {
        if (rows.get(i).get(column) instanceof BigDecimal number) {
          // The two numbers may be rounded to different scales, so compare them at the coarser one.
          BigDecimal shown = new BigDecimal(cells[column]);
          int digits = Math.min(number.scale(), Math.max(2, shown.scale()));
          assertThat(number.subtract(shown).abs())
              .as("row %d: %s", i, rows.get(i))
              .isLessThanOrEqualTo(BigDecimal.valueOf(5, digits + 1));
        } else {
          assertThat(String.valueOf(rows.get(i).get(column)).strip())
              .as("row %d", i)
              .isEqualTo(cells[column].strip());
        }
      }
    }
  }
}
