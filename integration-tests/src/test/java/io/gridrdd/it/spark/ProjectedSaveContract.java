package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridDataException;
import io.gridrdd.GridRDD;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.model.GridKey;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** The fields that a select leaves empty are never saved over those that the grid has. */
interface ProjectedSaveContract extends TableFixture {
  /** The twenty-first has no stock and is not featured, so it looks like a select's object. */
  List<Product> STOCK = Shop.products(30);

  private String regionOfStock() {
    String region = newRegion();
    grid().from(rdd(STOCK)).saveToGemFire(region);
    return region;
  }

  private GridRDD<Product> stockIn(String region) {
    return grid().gridRdd(region, Product.class);
  }

  private void assertRefused(ThrowingCallable save, String lostField) {
    assertThatThrownBy(save)
        .isInstanceOf(GridDataException.class)
        .hasMessageContainingAll("would erase", lostField);
  }

  private static JavaRDD<Product> counted(JavaRDD<Product> products) {
    assertThat(products.count()).isEqualTo(STOCK.size() - 1);
    return products;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "randomSplit",
        "map",
        "mapPartitions",
        "shuffle",
        "cache",
        "checkpoint",
        "localCheckpoint",
        "union",
        "zip"
      })
  default void selectedObjectsAreRefusedByWhateverRouteTheyCome(
      String route, @TempDir Path folder) {
    String region = regionOfStock();
    // A checkpoint hides which select a value came from. Product 0 is all zeros, so it would also
    // be
    // refused for a select without the key that another test has run.
    JavaRDD<Product> ids = stockIn(region).where("id > 0").select("id");
    JavaRDD<Product> arrived =
        switch (route) {
          case "randomSplit" -> ids.randomSplit(new double[] {0.9, 0.1}, 1)[0];
          case "map" -> ids.map(p -> new Product(p.id(), p.description(), p.quantity(), false));
          case "mapPartitions" -> ids.mapPartitions(some -> some);
          case "shuffle" -> ids.groupBy(p -> p.id() % 3).values().flatMap(Iterable::iterator);
          case "cache" -> counted(ids.map(p -> p).cache());
          case "checkpoint" -> {
            LocalSpark.context().setCheckpointDir(folder.toString());
            JavaRDD<Product> kept = ids.map(p -> p);
            kept.checkpoint();
            yield counted(kept);
          }
          case "localCheckpoint" -> counted(ids.map(p -> p).rdd().localCheckpoint().toJavaRDD());
          case "union" -> rdd(List.of(new Product(99, "new", 1, true))).union(ids);
          default ->
              grid()
                  .from(rdd(List.of(1L, 2L)))
                  .zipWithGridSql(region, Product.class, "id = ?", List::of, "id")
                  .values()
                  .flatMap(List::iterator);
        };
    assertRefused(() -> grid().from(arrived).saveToGemFire(region), "description");
    assertThat(stockIn(region).collect()).containsAll(STOCK);
  }

  @Test
  default void selectedObjectsAreRefusedFromAnEntryFunction() {
    String region = regionOfStock();
    assertRefused(
        () -> stockIn(region).select("id").saveToGemFire(region, p -> new Tuple2<>(p.id(), p)),
        "description");
  }

  @ParameterizedTest
  @ValueSource(strings = {"append", "overwrite"})
  default void selectedObjectsAreRefusedAsTheRowsOfADataFrame(String mode) {
    String region = regionOfStock();
    var rows =
        session()
            .createDataFrame(
                stockIn(region).select("id").map(p -> RowFactory.create(p.id(), p.description())),
                StructType.fromDDL("id bigint, description string"));
    assertRefused(() -> writer(rows, region, "id").mode(mode).save(), "description");
  }

  @Test
  default void aNestedFieldThatWasNotSelectedIsNotErased() {
    String region = regionOf(new Person(0, new Address("Oslo", 1)));
    var cities = grid().gemfireRegion(region, Integer.class, Person.class).select("address.city");
    assertRefused(() -> grid().from(cities.mapValues(p -> p)).saveToGemFire(region), "address.zip");
  }

  record Tagged(@GridKey int id, List<String> tags) implements Serializable {
    public Tagged {
      tags = tags == null ? List.of() : tags;
    }
  }

  @Test
  default void aFieldThatAConstructorFillsInIsNotErased() {
    String region = regionOf(new Tagged(0, List.of("red")));
    JavaRDD<Tagged> ids = grid().gridRdd(region, Tagged.class).select("id").map(t -> t);
    grid().from(ids).saveToGemFire(region);
    assertThat(grid().gridRdd(region, Tagged.class).collect())
        .containsExactly(new Tagged(0, List.of("red")));
  }

  @Test
  default void theKeysOfAMapThatWereNotSelectedAreNotErased() {
    String region = regionOf(new HashMap<>(Map.of("name", "nail", "colour", "red")));
    var names = grid().gemfireRegion(region, Integer.class, Map.class).select("name");
    assertRefused(() -> grid().from(names.mapValues(m -> m)).saveToGemFire(region), "colour");
  }

  @Test
  default void wholeObjectsThatAreLookedUpAreSavedEvenWithEmptyFields() {
    String region = regionOfStock();
    JavaRDD<Product> renamed =
        stockIn(region)
            .select("id", "description")
            .joinWithRegion(region, Product.class)
            .values()
            .map(p -> new Product(p.id(), "renamed", p.quantity(), p.featured()));
    assertThat(grid().from(renamed).saveToGemFire(region).rows()).isEqualTo(30);
    assertThat(stockIn(region).where("description = 'renamed'").count()).isEqualTo(30);
  }

  @Test
  default void objectsThatAreBuiltFromASelectMustSayThatTheyReplace() {
    String region = regionOfStock();
    JavaRDD<Product> built =
        stockIn(region)
            .select("id")
            .flatMap(
                p ->
                    Stream.of(
                            new Product(p.id(), "sold out", 0, false),
                            new Product(p.id() + 100, null, 0, false))
                        .iterator());
    // They look just like selected objects of which one field was set.
    assertThatThrownBy(() -> grid().from(built).saveToGemFire(region))
        .hasMessageContaining("would erase");
    grid().from(built).replace().saveToGemFire(region);
    assertThat(stockIn(region).where("description = 'sold out' and id < 100").count())
        .isEqualTo(30);
  }

  @Test
  default void selectedObjectsAreSavedToAnotherRegion() {
    String other = regionOfStock();
    stockIn(regionOfStock()).select("id").saveToGemFire(other);
    assertThat(stockIn(other).where("description is null").count()).isEqualTo(30);
  }

  @Test
  default void aKeyFieldThatWasNotSelectedIsNeverUsed() {
    String region = regionOfStock();
    var named = grid().from(stockIn(region).select("description").map(p -> p).repartition(2));
    for (ThrowingCallable use :
        List.<ThrowingCallable>of(
            () -> named.saveToGemFire(newRegion()),
            () -> named.deleteFromGemFire(region),
            () -> named.joinWithRegion(region, Product.class).count())) {
      assertThatThrownBy(use).hasMessageContaining("Select id too");
    }
    assertThat(stockIn(region).count()).isEqualTo(30);
  }
}
