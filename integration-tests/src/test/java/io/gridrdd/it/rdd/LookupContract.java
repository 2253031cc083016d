package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterators;
import io.gridrdd.GridOperations;
import io.gridrdd.it.support.GridFixture;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Customer;
import io.gridrdd.it.support.Shop.Order;
import io.gridrdd.it.support.Shop.Product;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.TextInputFormat;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

interface LookupContract extends GridFixture {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  default void zipsInInputOrderWithDuplicatesAndEmptyLists(int batchSize) {
    List<Integer> ids = List.of(3, 55, 3, 0, 49, -1, 3, 20);
    List<Tuple2<Integer, List<Order>>> zipped =
        shop()
            .from(rdd(ids))
            .batchSize(batchSize)
            .zipWithGridSql(Order.class, "customerId = ? and total > 5", id -> List.of(id))
            .collect();
    assertThat(zipped).extracting(Tuple2::_1).isEqualTo(ids);
    zipped.forEach(
        pair ->
            assertThat(pair._2())
                .containsExactlyInAnyOrderElementsOf(
                    Shop.ORDERS.stream()
                        .filter(
                            order ->
                                order.customerId() == pair._1() && order.total().doubleValue() > 5)
                        .toList()));
  }

  @Test
  default void zipsWithProjectionsFromAGridRdd() {
    List<Tuple2<Customer, List<Order>>> zipped =
        shop()
            .gridRdd(Customer.class)
            .zipWithGridSql(Order.class, "customerId = ?", customer -> List.of(customer.id()), "id")
            .collect();
    assertThat(zipped).hasSize(60);
    assertThat(zipped.stream().flatMap(pair -> pair._2().stream()))
        .hasSize(500)
        .allMatch(order -> order.id() != null && order.note() == null && order.customerId() == 0);
  }

  @Test
  default void zipsOnEveryKindOfCondition() {
    assertThat(matchCounts("id = ?", id -> List.of(id))).containsExactly(1, 1, 0);
    assertThat(matchCounts("id in ? or id = ?", id -> List.of(List.of(id, id, id + 1), id)))
        .containsExactly(2, 2, 0);
    assertThat(matchCounts("quantity = ? or id = ?", id -> List.of(id, id)))
        .containsExactly(150, 1, 0);
    assertThat(matchCounts("id between ? and ? and featured", id -> List.of(id, id + 8)))
        .containsExactly(3, 3, 0);
    assertThat(matchCounts("description like ?", id -> List.of("product " + id + "_ %")))
        .containsExactly(11, 11, 0);
    assertThat(matchCounts("quantity = ?", id -> Collections.singletonList(null)))
        .containsExactly(0, 0, 0);
    assertThat(matchCounts("id = 4", id -> List.of())).containsExactly(1, 1, 1);
  }

  private List<Integer> matchCounts(
      String condition, org.apache.spark.api.java.function.Function<Integer, List<?>> parameters) {
    return shop()
        .from(rdd(List.of(1, 100, 9000)))
        .zipWithGridSql(Product.class, condition, parameters)
        .map(pair -> pair._2().size())
        .collect();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  default void joinsKeepDuplicatesAndAbsentKeys(int batchSize) {
    String region = regionOf("zero", "a", "b");
    GridOperations<Integer> keys =
        grid().from(rdd(Arrays.asList(1, 1, 9, null))).batchSize(batchSize);
    assertThat(keys.joinWithRegion(region, String.class).collect())
        .containsExactly(new Tuple2<>(1, "a"), new Tuple2<>(1, "a"));
    assertThat(keys.leftJoinWithRegion(region, String.class).values().collect())
        .containsExactly(Optional.of("a"), Optional.of("a"), Optional.empty(), Optional.empty());
  }

  @Test
  default void joinsByAFunctionOrByPairsAndAcrossWidthsOfKey() {
    assertThat(
            shop()
                .gridRdd(Order.class)
                .joinWithRegion("customers", Customer.class, Order::customerId)
                .collect())
        .hasSize(500)
        .allMatch(pair -> pair._1().customerId() == pair._2().id());
    JavaPairRDD<Integer, String> pairs =
        JavaPairRDD.fromJavaRDD(rdd(List.of(new Tuple2<>(2, "x"), new Tuple2<>(-2, "y"))));
    assertThat(shop().from(pairs).joinWithRegion("products", Product.class).collect())
        .containsExactly(new Tuple2<>(2, new Tuple2<>("x", Shop.PRODUCTS.get(2))));
    assertThat(
            shop()
                .from(pairs)
                .leftJoinWithRegion("products", Product.class)
                .values()
                .map(pair -> pair._2().isPresent())
                .collect())
        .containsExactly(true, false);
  }

  @Test
  default void aZipReadsItsInputOnlyABatchAhead() {
    JavaRDD<Integer> endless =
        rdd(List.of(1)).flatMap(unused -> Stream.iterate(0, i -> i + 1).iterator());
    assertThat(
            shop()
                .from(endless)
                .batchSize(10)
                .zipWithGridSql(Order.class, "customerId = ?", id -> List.of(id))
                .take(25))
        .hasSize(25);
  }

  @Test
  default void anElementThatIsRefilledIsRefusedAndOneThatIsRepeatedIsNot() {
    String region = regionOf("a", "b", "c");
    JavaRDD<int[]> refilled =
        rdd(List.of(0, 1, 2, 2))
            .mapPartitions(
                ids -> {
                  int[] one = new int[1];
                  return Iterators.transform(
                      ids,
                      id -> {
                        one[0] = id;
                        return one;
                      });
                });
    assertThatThrownBy(
            () -> grid().from(refilled).joinWithRegion(region, String.class, id -> id[0]).count())
        .hasMessageContaining("Copy each element");
    assertThat(
            grid()
                .from(rdd(List.of(0, 1, 2, 2)))
                .joinWithRegion(region, String.class)
                .values()
                .collect())
        .containsExactly("a", "b", "c", "c");
    assertThat(
            grid()
                .from(rdd(Collections.nCopies(6, List.of(1))))
                .zipWithGridSql(
                    region,
                    String.class,
                    "value <> ?",
                    any -> List.of(UUID.randomUUID().toString()))
                .count())
        .isEqualTo(6);
  }

  @Test
  default void aKeyIsFoundInTheClassThatTheRegionHasForIt() {
    String numbered = regionOf("a", "b");
    JavaRDD<Number> numbers = rdd(List.of(new BigDecimal("1.0"), 0.0, 0.5));
    assertThat(grid().from(numbers).joinWithRegion(numbered, String.class).values().collect())
        .containsExactly("b", "a");
    assertThatThrownBy(() -> grid().from(numbers).deleteFromGemFire(numbered))
        .hasMessageContaining("other keys");

    UUID id = new UUID(1, 2);
    for (List<Object> keys :
        List.<List<Object>>of(List.of(id, id.toString()), List.of(id.toString(), id))) {
      String region = newRegion();
      grid().from(rdd(List.of(keys.get(0)))).saveToGemFire(region, key -> new Tuple2<>(key, "x"));
      GridOperations<Object> other = grid().from(rdd(List.of(keys.get(1))));
      assertThat(other.joinWithRegion(region, String.class).values().collect())
          .containsExactly("x");
      assertThatThrownBy(() -> other.deleteFromGemFire(region)).hasMessageContaining("other keys");
    }
  }

  @Test
  default void theRecordsOfAHadoopReaderAreLookedUpAsTheyWereRead(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("lines"), "0 x\n1 y\n1 z\n");
    JavaPairRDD<LongWritable, Text> lines =
        LocalSpark.context()
            .hadoopFile(
                folder.toString(), TextInputFormat.class, LongWritable.class, Text.class, 1);
    assertThat(
            grid()
                .from(lines.map(line -> line))
                .joinWithRegion(regionOf("a", "b"), String.class, line -> line._2().charAt(0) - '0')
                .map(pair -> pair._1()._2() + " " + pair._2())
                .collect())
        .containsExactly("0 x a", "1 y b", "1 z b");
  }

  @Test
  default void aRefilledPartOfAPairIsRefusedThoughItsKeyIsAnother() {
    JavaRDD<Tuple2<Integer, int[]>> refilled =
        rdd(List.of(0, 1, 2, 3, 4, 5))
            .mapPartitions(
                ids -> {
                  int[] one = new int[1];
                  return Iterators.transform(
                      ids,
                      id -> {
                        one[0] = id;
                        return new Tuple2<>(id, one);
                      });
                });
    assertThatThrownBy(
            () ->
                grid()
                    .from(refilled)
                    .joinWithRegion(regionOf("a"), String.class, Tuple2::_1)
                    .count())
        .hasMessageContaining("Copy each element");
  }
}
