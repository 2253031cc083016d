package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.GridPairRDD;
import io.gridrdd.GridRDD;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.GridFixture;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Customer;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

interface ReadContract extends GridFixture {
  @Test
  default void readsPartitionedAndReplicatedRegions() {
    assertThat(Set.copyOf(shop().gridRdd(Product.class).collect()))
        .isEqualTo(Set.copyOf(Shop.PRODUCTS));
    assertThat(shop().gridRdd(Customer.class).collect())
        .containsExactlyInAnyOrderElementsOf(Shop.CUSTOMERS);
  }

  @Test
  default void readsEachEntryOnceWithPagesFarSmallerThanBuckets() {
    GridContext tiny = shop().with("page.bytes", "2k");
    assertThat(tiny.gridRdd(Product.class).map(Product::id).collect())
        .hasSize(3000)
        .doesNotHaveDuplicates();
    assertThat(tiny.with("page.bytes", "1").gridRdd(Customer.class).splitCount(3).collect())
        .containsExactlyInAnyOrderElementsOf(Shop.CUSTOMERS);
  }

  @Test
  default void readsSubregionsAndNamesWithHyphens() {
    testGrid().createReplicatedRegion("eu-west");
    testGrid().createReplicatedRegion("eu-west/price-list");
    testGrid().createPartitionedRegion("/eu-west/all-sales");
    put("eu-west/price-list", "a");
    put(" /eu-west/all-sales/ ", "b");
    assertThat(grid().gemfireRegion("/eu-west/price-list", Integer.class, String.class).collect())
        .containsExactly(new Tuple2<>(0, "a"));
    assertThat(grid().gridRdd("eu-west/all-sales", String.class).where("value = 'b'").collect())
        .containsExactly("b");
    assertThat(grid().gridRdd("eu-west", String.class).count()).isZero();
  }

  @Test
  default void splitsAsAsked() {
    GridRDD<Product> products = shop().gridRdd(Product.class);
    assertThat(products.getNumPartitions()).isEqualTo(8);
    assertThat(products.splitCount(1).getNumPartitions()).isEqualTo(2);
    assertThat(products.splitCount(100).getNumPartitions()).isEqualTo(13);
    assertThat(products.splitCount(1).maxBucketsPerPartition(1).getNumPartitions()).isEqualTo(13);
    assertThat(shop().gridRdd(Customer.class).getNumPartitions()).isEqualTo(1);
    assertThat(shop().gridRdd(Customer.class).splitCount(3).getNumPartitions()).isEqualTo(6);
    assertThat(shop().gridRdd(Customer.class).splitCount(3).count()).isEqualTo(60);
  }

  @Test
  default void countsTakesFiltersAndProjectsOnTheServers() {
    GridRDD<Product> products = shop().gridRdd(Product.class);
    Metrics all = Metrics.of(products::collect);
    assertThat(all.rowsRead).isEqualTo(3000);
    assertThat(all.bytesRead).isGreaterThan(3000 * 100);
    assertThat(Metrics.of(() -> assertThat(products.count()).isEqualTo(3000)).bytesRead)
        .isLessThan(all.bytesRead / 50);
    assertThat(Metrics.of(() -> assertThat(products.take(3)).hasSize(3)).bytesRead)
        .isLessThan(40_000);
    assertThat(
            Metrics.of(() -> assertThat(products.where("quantity = 7").collect()).hasSize(150))
                .bytesRead)
        .isLessThan(all.bytesRead / 10);
    assertThat(Metrics.of(() -> products.select("id").collect()).bytesRead)
        .isLessThan(all.bytesRead / 4);
  }

  @Test
  default void refinementsAreAndedAndLeaveTheOriginalAlone() {
    GridRDD<Product> some =
        shop().gridSql(Product.class, "quantity > ? and featured = ?", 10, true);
    assertThat(some.where("id < 20 or id = 33").select("id", "featured").collect())
        .containsExactlyInAnyOrder(
            new Product(12, null, 0, true),
            new Product(15, null, 0, true),
            new Product(18, null, 0, true),
            new Product(33, null, 0, true));
    assertThat(some.count())
        .isEqualTo(
            Shop.PRODUCTS.stream()
                .filter(product -> product.quantity() > 10 && product.featured())
                .count());
  }

  @Test
  default void aConditionOnTheKeyReadsOnlyItsBuckets() {
    GridRDD<Product> two =
        shop()
            .with("trust.grid.key", "true")
            .gridSql(Product.class, "id in ? and quantity < 9", List.of(1, 14, 27, 999_999_999));
    assertThat(two.getNumPartitions()).isLessThanOrEqualTo(2);
    assertThat(two.collect())
        .containsExactlyInAnyOrder(Shop.PRODUCTS.get(1), Shop.PRODUCTS.get(27));
    GridPairRDD<Long, Product> one =
        shop().gridRdd(Product.class).withKeys(Long.class).where("key = 5");
    assertThat(one.getNumPartitions()).isEqualTo(1);
    assertThat(one.keys().collect()).containsExactly(5L);
    assertThat(
            shop()
                .gemfireRegion("customers", Long.class, Customer.class)
                .where("key = 5 or key = 6")
                .count())
        .isEqualTo(2);
  }

  @GridRegion("rekeyed")
  record Rekeyed(@GridKey int id) implements Serializable {}

  @Test
  default void aKeyFieldIsNotTrustedWhereEntriesHaveOtherKeys() {
    testGrid().createPartitionedRegion("rekeyed");
    put("rekeyed", new Rekeyed(100), new Rekeyed(101));
    assertThat(grid().with("trust.grid.key", "true").gridSql(Rekeyed.class, "id = 101").collect())
        .containsExactly(new Rekeyed(101));

    // One stray among so many is in no sample.
    put(
        "rekeyed",
        IntStream.range(0, 20_000).mapToObj(i -> new Rekeyed(i == 12_345 ? 101 : i)).toArray());
    assertThat(grid().gridSql(Rekeyed.class, "id = 101").count()).isEqualTo(2);
  }

  @Test
  default void countingACachedRddFillsItsCache() {
    String region = regionOf("a", "b");
    JavaRDD<String> cached = grid().gridRdd(region, String.class).cache();
    assertThat(cached.count()).isEqualTo(2);
    put(region, "x", "y", "z");
    assertThat(cached.collect()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  default void anRddSeesBucketsThatWereCreatedAfterItWasPlanned() {
    String region = newRegion();
    GridRDD<String> values = grid().gridRdd(region, String.class);
    assertThat(values.collect()).isEmpty();
    put(region, "a", "b", "c", "d", "e");
    assertThat(values.collect()).hasSize(5);
    assertThat(values.count()).isEqualTo(5);
  }

  @Test
  default void conditionsFollowSqlOnNullsAndAbsentFields() {
    String region = regionOfPeople();
    GridRDD<Person> people = grid().gridRdd(region, Person.class).mapByFieldNames();
    assertThat(people.where("address.city <> 'Oslo'").map(Person::id).collect())
        .containsExactly(1L);
    assertThat(people.where("address.city IS NOT NULL").count()).isEqualTo(2);
    assertThat(people.where("address.city IS NULL").count()).isEqualTo(3);
    assertThat(people.where("address.zip = 0").map(Person::id).collect()).containsExactly(2L);
    assertThat(people.where("address.city = ?", (Object[]) null).count()).isZero();
    assertThat(valuesOf(people.select("address.zip")))
        .extracting(Person::address)
        .containsExactly(
            new Address(null, 1), new Address(null, 2), new Address(null, 0), null, null);
  }

  @Test
  default void boundSetsCompareAcrossNumberTypes() {
    String region =
        regionOf(
            new OldPerson(1), new OldPerson(2), new OldPerson(3), new OldPerson(5_000_000_000L));
    assertThat(keysWhere(region, OldPerson.class, "id in ?", Set.of(1L, 5_000_000_000L)))
        .containsExactly(0, 3);
    assertThat(keysWhere(region, OldPerson.class, "id in (1, 3)")).containsExactly(0, 2);
    assertThat(keysWhere(region, OldPerson.class, "id in ?", Set.of())).isEmpty();
    assertThat(keysWhere(region, OldPerson.class, "key > 1 and id > 2.5")).containsExactly(2, 3);
  }

  @Test
  default void sparkIsToldThatASecondAttemptMayGiveAnotherOrder() {
    assertThat(shop().gridRdd(Product.class).rdd().outputDeterministicLevel())
        .hasToString("UNORDERED");
  }
}
