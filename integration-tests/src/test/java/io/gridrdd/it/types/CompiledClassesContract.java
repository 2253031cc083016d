package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.mapping.EntityAnnotations;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** Scala's case classes and Lombok's classes, as their own compilers make them. */
interface CompiledClassesContract extends ClassFixture {
  private static Object fromShop(String method) {
    return CompiledSources.call(CompiledSources.scala("Shop"), method);
  }

  private static Object[] allFromShop(String method) {
    return (Object[]) fromShop(method);
  }

  private void assertHolds(String region, Object... objects) {
    assertThat(objectsOf(region, objects[0].getClass())).isEqualTo(List.of(objects));
  }

  @Test
  default void caseClassesComeBack() {
    for (String data : List.of("orders", "sales", "legacies", "people")) {
      assertHolds(regionOf(allFromShop(data)), allFromShop(data));
    }
  }

  @Test
  default void conditionsSeeThroughScalasTypes() {
    String region = regionOf(allFromShop("orders"));
    Class<?> order = CompiledSources.scala("Order");
    assertThat(
            keysWhere(
                region,
                order,
                "note = 'a' and rank < 10 and total = 19.99 and lines[0].count = 2 and stock.k = 5"
                    + " and span._2 = 2.5"))
        .containsExactly(0);
    assertThat(keysWhere(region, order, "note is null")).containsExactly(1);
    assertThat(
            keysWhere(
                regionOf(allFromShop("legacies")),
                CompiledSources.scala("Legacy"),
                "note is null or sizes[1] = 7"))
        .containsExactly(1);
    assertThat(
            keysWhere(
                regionOf(allFromShop("sales")), CompiledSources.scala("Sale"), "pay.brand = 'v'"))
        .containsExactly(0);
  }

  @Test
  default void aCaseClassHasTheColumnsThatSparkWouldGiveIt() {
    for (Dataset<Row> table :
        bothTables(regionOf(allFromShop("orders")), CompiledSources.scala("Order"))) {
      assertThat(table.schema().catalogString())
          .isEqualTo(
              "struct<id:bigint,note:string,rank:int,total:decimal(38,18),lines:array<struct<sku:string,count:int>>,stock:map<string,bigint>,tags:array<string>,span:struct<_1:int,_2:double>>");
      assertThat(rows(table.where("note is null").select("id", "rank"))).containsExactly("1,10");
    }
  }

  @Test
  default void aJavaSerializedOptionIsItsContentOrNull() {
    for (Dataset<Row> table :
        bothTables(regionOf(allFromShop("legacies")), CompiledSources.scala("Legacy"))) {
      assertThat(rows(table.selectExpr("note", "size(sizes)"))).containsExactly("a,2", "null,0");
      assertThat(rows(table.where("note is null").select("id"))).containsExactly("1");
    }
  }

  @Test
  default void anUpdateStoresScalasTypes() {
    String orders = regionOf(allFromShop("orders"));
    sql(
        "update grid.%s set note = 'b', rank = null, total = 0.5, lines = array(named_struct('sku',"
            + " 'y', 'count', 1)), stock = map('z', 1) where id = 1",
        orders);
    assertHolds(orders, allFromShop("orders")[0], fromShop("updatedOrder"));
    String legacies = regionOf(allFromShop("legacies"));
    sql(
        "update grid.%s set note = if(id = 0, null, 'b'), sizes = concat(sizes, array(3))",
        legacies);
    assertHolds(legacies, allFromShop("updatedLegacies"));
  }

  @Test
  default void aDatasetHoldsCaseClasses() {
    assertThat(
            dataset(regionOf(allFromShop("orders")), CompiledSources.scala("Order"))
                .orderBy("id")
                .collectAsList())
        .isEqualTo(List.of(allFromShop("orders")));
  }

  @Test
  default void aPlainAnnotationMarksACaseClassesKey() {
    assertThat(EntityAnnotations.of(CompiledSources.scala("Order")).keyOf(allFromShop("orders")[1]))
        .isEqualTo(1L);
  }

  @Test
  default void aTupleIsAKeyThatServersNeedNoScalaFor() {
    String region = newRegion();
    grid()
        .region(region, Tuple2.class, String.class)
        .put((Tuple2<?, ?>) fromShop("specializedPair"), "found");
    assertThat(grid().region(region, Tuple2.class, String.class).get(new Tuple2<>(1, 2L)))
        .contains("found");
    assertThat(
            grid()
                .gemfireRegion(region, Tuple2.class, String.class)
                .where("key._2 = 2")
                .keys()
                .collect())
        .containsExactly(new Tuple2<>(1, 2L));
  }

  private <T> void saveAsDataset(Class<T> type, Object bean, String region) {
    writer(
            session().createDataset(List.of(type.cast(bean)), Encoders.bean(type)).toDF(),
            region,
            "id")
        .option("value.class", type.getName())
        .save();
  }

  @Test
  default void aLombokBeanComesBackFromADataset() {
    Object user = CompiledSources.call(CompiledSources.lombok("Lomboks"), "user");
    String region = newRegion();
    saveAsDataset(user.getClass(), user, region);
    assertHolds(region, user);
    assertThat(dataset(region, user.getClass()).collectAsList()).isEqualTo(List.of(user));
  }

  @Test
  default void aLombokValueWithABuilderComesBack() {
    Object parcel = CompiledSources.call(CompiledSources.lombok("Lomboks"), "parcel");
    String region = regionOf(parcel);
    assertHolds(region, parcel);
    assertThat(keysWhere(region, parcel.getClass(), "isFragile and labels[0] = 'up'"))
        .containsExactly(0);
    assumeSparkTakesCodecs();
    assertThat(dataset(region, parcel.getClass()).collectAsList()).isEqualTo(List.of(parcel));
  }

  @Test
  default void conditionsSeeThroughNestedScalaTypes() {
    String region = regionOf(fromShop("crate"));
    assertHolds(region, fromShop("crate"));
    assertThat(
            keysWhere(
                region,
                CompiledSources.scala("Crate"),
                "colour = 'Green' and sku = 's' and line.count = 2 and gaps[1] is null and twice ="
                    + " 3 and pairs[0]._2 = 0.5 and index[7][0].sku = 'y' and box.item = 4"))
        .containsExactly(0);
  }

  @Test
  default void tablesShowNestedScalaTypes() {
    for (Dataset<Row> table :
        bothTables(regionOf(fromShop("crate")), CompiledSources.scala("Crate"))) {
      assertThat(
              rows(
                  table.selectExpr(
                      "colour",
                      "sku",
                      "line.count",
                      "to_json(gaps)",
                      "twice",
                      "pairs[0]._2",
                      "index[7][0].sku",
                      "box.item")))
          .containsExactly("Green,s,2,[1,null],3,0.5,y,4");
    }
  }

  @Test
  default void anUpdateKeepsNestedScalaTypes() {
    String region = regionOf(fromShop("crate"));
    sql("update grid.%s set id = 1", region);
    assertHolds(region, fromShop("renumberedCrate"));
  }

  @Test
  default void lombokClassesWithFluentAccessorsAndInheritedBuildersComeBack() {
    Object truck = CompiledSources.call(CompiledSources.lombok("Lomboks"), "truck");
    String region = regionOf(truck);
    assertHolds(region, truck);
    assertThat(keysWhere(region, truck.getClass(), "wheels = 6 and driver.name = 'ann'"))
        .containsExactly(0);
    for (Dataset<Row> table : bothTables(region, truck.getClass())) {
      assertThat(rows(table.select("wheels", "driver.name"))).containsExactly("6,ann");
    }
    assumeSparkTakesCodecs();
    assertThat(dataset(region, truck.getClass()).collectAsList()).isEqualTo(List.of(truck));
  }

  @Test
  default void aDatasetKeepsTheFieldsOfALombokBeanWithFluentOrChainedAccessors() {
    assumeSparkTakesCodecs();
    for (String name : List.of("driver", "depot")) {
      Object bean = CompiledSources.call(CompiledSources.lombok("Lomboks"), name);
      assertThat(dataset(regionOf(bean), bean.getClass()).collectAsList()).isEqualTo(List.of(bean));
    }
  }

  @Test
  default void aPlainClassOfTheShellComesBack() {
    Object gauge = fromShop("gauge");
    assertThat(objectsOf(regionOf(gauge), gauge.getClass()))
        .singleElement()
        .extracting("level")
        .isEqualTo(scala.Option.apply(0.5));
  }

  @Test
  default void aCaseObjectOfTheShellComesBackAsItsOneInstance() {
    assertHolds(regionOf(fromShop("lamp")), fromShop("lamp"));
  }
}
