package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TableFixture;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How scans are planned and scheduled. */
interface PlanningContract extends TableFixture {
  private void assertPrefersNoHost(RDD<?> scan) {
    for (Partition partition : scan.partitions()) {
      assertThat(scan.context().getPreferredLocs(scan, partition.index()).isEmpty()).isTrue();
    }
  }

  @Test
  default void aTablesTasksWaitForNoHostBesideThoseThatReadAShuffle() {
    shop();
    assertPrefersNoHost(reader("products").load().rdd());
    assertThat(
            rows(
                "select sum(id) from (select id %% 3 id from range(1000) group by 1 union all"
                    + " select id from grid.products)"))
        .containsExactly("4498503");
  }

  @Test
  default void anRddsTasksWaitForNoHostBesideThoseThatReadACache() {
    JavaRDD<Product> products = shop().gridRdd(Product.class);
    assertPrefersNoHost(products.rdd());
    JavaRDD<Product> cached = rdd(Shop.products(10)).cache();
    assertThat(cached.count()).isEqualTo(10);
    assertThat(cached.union(products).count()).isEqualTo(3010);
  }

  private String tableOfLinks(int rows) {
    String table = newTable("id int, v int", "`primary.key.column.name` 'id', buckets '3'");
    sql("insert into %s select id, (id + 1) %% %s from range(%2$s)", table, rows);
    return table;
  }

  /** Follows the links of a table a number of times, and then those of a last one. */
  private Dataset<Row> chainOfJoins(String table, int joins, String last) {
    return sql(
        "select t%s.id from %s t0 %s where t0.v %% 20 = 0",
        joins,
        table,
        IntStream.rangeClosed(1, joins)
            .mapToObj(
                i ->
                    "join %s t%d on t%2$d.id = t%d.v"
                        .formatted(i == joins ? last : table, i, i - 1))
            .collect(Collectors.joining(" ")));
  }

  @Test
  default void runtimeFiltersDoNotDoubleThePlanAtEachJoin() {
    String table = tableOfLinks(100);
    Dataset<Row> chain = chainOfJoins(table, 10, table);
    // Two filters, and a copy of the first inside the second.
    assertThat(chain.queryExecution().optimizedPlan().subqueriesAll().size()).isBetween(1, 3);
    assertThat(rows(chain)).containsExactly("29", "49", "69", "89", "9");
  }

  @Test
  default void theLargestTableOfAQueryGetsARuntimeFilter() {
    String large = tableOfLinks(1000);
    Dataset<Row> chain = chainOfJoins(tableOfLinks(100), 6, large);
    assertThat(plan(chain).lines().filter(line -> line.contains(large.substring(5) + " on grid")))
        .isNotEmpty()
        .allMatch(scan -> scan.contains("dynamicpruning"));
  }

  private Dataset<Row> cappedProducts() {
    shop();
    return reader("products").option("max.rows.restrict", "10").load();
  }

  @Test
  default void aCapCutsEachCollectOfADatasetAndNoneOfItsCheckpoints(@TempDir Path folder) {
    LocalSpark.context().setCheckpointDir(folder.toString());
    Dataset<Row> products = cappedProducts();
    assertThat(products.collectAsList()).hasSize(10);
    assertThat(products.localCheckpoint().count()).isEqualTo(3000);
    assertThat(products.localCheckpoint(false).collectAsList()).hasSize(3000);
    assertThat(products.checkpoint().count()).isEqualTo(3000);
    assertThat(products.checkpoint(false).collectAsList()).hasSize(3000);
    assertThat(products.collectAsList()).hasSize(10);
  }

  @Test
  default void aCapCutsACollectAfterACheckpoint() {
    Dataset<Row> products = cappedProducts();
    assertThat(products.localCheckpoint().count()).isEqualTo(3000);
    assertThat(products.collectAsList()).hasSize(10);
  }

  @Test
  default void aCapCutsNoRddOrSaveOfADatasetThatWasCollected() {
    Dataset<Row> products = cappedProducts();
    assertThat(products.collectAsList()).hasSize(10);
    assertThat(products.toJavaRDD().keyBy(row -> 1).collect()).hasSize(3000);
    assertThat(products.queryExecution().toRdd().count()).isEqualTo(3000);
    assertThat(grid().from(products).saveToGemFire(newRegion(), row -> row.get(0)).rows())
        .isEqualTo(3000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"row", "column"})
  default void aCorrelatedCountOfNoRowsIsZeroAndAPlainGroupedCountIsPushedDown(String kind) {
    String table = "grid." + newName();
    sql("create table %s using %s as select 1L k", table, kind);
    assertThat(rows("select id, (select count(*) from %s where k = id) from range(2)", table))
        .containsExactly("0,0", "1,1");
    assertThat(plan(sql("select k, count(*) from %s group by k", table)))
        .contains("PushedAggregates");
  }
}
