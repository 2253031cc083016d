package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridPairRDD;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.it.support.CallLog;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TableFixture;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.rdd.RDD;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** Pair RDDs that are partitioned as a region is. */
interface PartitionerContract extends TableFixture {
  private GridPairRDD<Long, Product> products() {
    return shop().gemfireRegion("products", Long.class, Product.class).withPartitioner();
  }

  private static long shufflesIn(RDD<?> rdd) {
    return PlanTraversal.listOf(rdd.dependencies()).stream()
        .mapToLong(
            parent -> (parent instanceof ShuffleDependency ? 1 : 0) + shufflesIn(parent.rdd()))
        .sum();
  }

  record Amount(long amount) implements Serializable {}

  @Test
  default void colocatedRegionsJoinCogroupAndReduceWithoutAShuffle() {
    String key = "`primary.key.column.name` 'id', buckets '7'";
    String first = regionNameOf(newTable("id bigint, amount bigint", key));
    String second =
        regionNameOf(newTable("id bigint, amount bigint", key + ", colocate_with '" + first + "'"));
    sql("insert into grid.%s select id, 1 from range(-100, 100)", first);
    sql("insert into grid.%s select id * 7, id from range(-5, 50)", second);
    JavaPairRDD<Long, Amount> left =
        grid().gemfireRegion(first, Long.class, Amount.class).withPartitioner().mapByFieldNames();
    JavaPairRDD<Long, Amount> right =
        grid().gemfireRegion(second, Long.class, Amount.class).mapByFieldNames().withPartitioner();

    assertThat(left.join(right).count()).isEqualTo(20);
    assertThat(left.cogroup(right).count()).isEqualTo(235);
    assertThat(left.union(right).reduceByKey((a, b) -> a).count()).isEqualTo(235);
    assertThat(
            List.of(
                left.join(right), left.cogroup(right), left.union(right).reduceByKey((a, b) -> a)))
        .allSatisfy(pairs -> assertThat(shufflesIn(pairs.rdd())).isZero());
  }

  @Test
  default void onlyTheOtherSideOfAJoinIsShuffled() {
    JavaPairRDD<Long, Tuple2<Product, Long>> joined =
        products().join(rdd(List.of(5L, 2999L, 3000L)).keyBy(id -> id));
    assertThat(joined.keys().collect()).containsExactlyInAnyOrder(5L, 2999L);
    assertThat(shufflesIn(joined.rdd())).isEqualTo(1);
  }

  @Test
  default void aConditionOnTheKeyKeepsThePartitioner() {
    GridPairRDD<Long, Product> two = products().where("key in (5, 6)");
    assertThat(two.partitioner().get()).isEqualTo(shop().partitionerOf("products"));
    assertThat(two.count()).isEqualTo(2);
    assertThat(two.lookup(6L)).containsExactly(Shop.PRODUCTS.get(6));
  }

  @Test
  default void eachTaskOfAPartitionedLookupAsksOneServer() {
    shop();
    try (CallLog calls = new CallLog(testGrid())) {
      Partitioner partitioner = calls.context().partitionerOf("products");
      JavaPairRDD<Long, Product> pairs =
          rdd(Shop.products(200)).keyBy(Product::id).partitionBy(partitioner);
      JavaPairRDD<Long, Tuple2<Product, Product>> joined =
          calls.context().from(pairs).joinWithRegion("products", Product.class);
      joined.partitions();
      assertThat(calls.of(() -> assertThat(joined.count()).isEqualTo(200)))
          .hasSize(partitioner.numPartitions());
    }
  }

  @Test
  default void keysThatHashOtherwiseThanTheStoredOnesAreRefused() {
    String region = newRegion();
    grid().from(rdd(List.of(-1, -2, -3))).saveToGemFire(region, id -> new Tuple2<>(id, "v"));
    assertThatThrownBy(
            () ->
                grid().gemfireRegion(region, Long.class, String.class).withPartitioner().collect())
        .hasMessageContainingAll("another hash code", "java.lang.Integer", "stored class");
  }

  @Test
  default void aReplicatedRegionHasNoPartitioner() {
    assertThatThrownBy(() -> shop().partitionerOf("customers"))
        .hasMessageContainingAll("replicated", "joinWithRegion");
  }
}
