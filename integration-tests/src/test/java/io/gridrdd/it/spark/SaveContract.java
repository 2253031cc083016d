package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TableFixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Observation;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** Saves beside Spark's other features, and how they fail. */
interface SaveContract extends TableFixture {
  @ParameterizedTest
  @ValueSource(strings = {"append", "overwrite", "key function", "catalog"})
  default void anObservationGetsItsMetricsFromASave(String way) {
    String region = regionOf(new OldPerson(0));
    Observation seen = new Observation();
    Dataset<Row> rows =
        sql("select int(id) key_column, id from range(1, 8, 1, 2)")
            .observe(seen, functions.sum("id").as("total"));
    switch (way) {
      case "key function" ->
          grid().from(rows.drop("key_column")).saveToGemFire(region, row -> (int) row.getLong(0));
      case "catalog" -> rows.write().insertInto("grid." + region);
      default -> writer(rows, region, "key_column").mode(way).save();
    }
    await().atMost(Duration.ofSeconds(30)).until(seen::getAsJava, Map.of("total", 28L)::equals);
  }

  @Test
  default void aCheckpointedCollectionIsSavedAndLookedUp(@TempDir Path folder) {
    LocalSpark.context().setCheckpointDir(folder.toString());
    JavaRDD<Product> products = rdd(Shop.products(5));
    products.checkpoint();
    assertThat(products.count()).isEqualTo(5);
    String region = newRegion();
    assertThat(grid().from(products).saveToGemFire(region).rows()).isEqualTo(5);
    assertThat(
            grid()
                .from(products)
                .zipWithGridSql(region, Product.class, "id = ?", p -> List.of(p.id()))
                .values()
                .collect())
        .hasSize(5)
        .allMatch(matches -> matches.size() == 1);
  }

  @Test
  default void aKeyFunctionGetsTheSessionsClassesForDatesAndTimes() {
    SparkSession session = newSession();
    session.conf().set("spark.sql.datetime.java8API.enabled", "true");
    String region = newRegion();
    grid()
        .from(session.sql("select date'2024-01-02' day, timestamp_seconds(1) at"))
        .saveToGemFire(region, row -> row.getLocalDate(0) + " " + row.getInstant(1));
    assertThat(grid().gemfireRegion(region, String.class, Object.class).keys().collect())
        .containsExactly("2024-01-02 1970-01-01T00:00:01Z");
  }

  @Test
  default void eachBatchOfAStreamCanOverwriteASavedTable(
      @TempDir Path input, @TempDir Path checkpoint) throws Exception {
    assumeSparksOwnCatalogTakesV2Tables();
    String region = newRegion();
    StreamingQuery query =
        session()
            .readStream()
            .text(input.toString())
            .writeStream()
            .option("checkpointLocation", checkpoint.toString())
            .foreachBatch(
                (VoidFunction2<Dataset<Row>, Long>)
                    (batch, id) ->
                        writer(batch, region, "value").mode("overwrite").saveAsTable(region))
            .start();
    for (String word : List.of("a", "b")) {
      Files.move(Files.writeString(input.resolve("_" + word), word), input.resolve(word));
      query.processAllAvailable();
    }
    query.stop();
    assertThat(rows(reader(region).load())).containsExactly("b");
  }

  @Test
  default void aColumnsDefaultFillsOldRowsAndNewOnes() {
    String table = newTable("id int, n int default 7", "`primary.key.column.name` 'id'");
    sql("insert into %s values (1, default)", table);
    sql("alter table %s add columns (c int default 5, d string default 'it' || 's')", table);
    sql("insert into %s values (2, default, default, default)", table);
    sql("insert into %s values (3, 0, null, default)", table);
    assertThat(rows(newSession().table(table)))
        .containsExactly("1,7,5,its", "2,7,5,its", "3,0,null,its");
    assertThat(rows("select id from %s where c = 5", table)).containsExactly("1", "2");
  }

  @Test
  default void aSaveThatLacksAColumnWritesItsDefault() {
    String table = newTable("id int, n int default 7", "`primary.key.column.name` 'id'");
    sql("select 1 id").write().format("gemfire").save(regionNameOf(table));
    assertThat(rows("select * from %s", table)).containsExactly("1,7");
  }

  @Test
  default void aStreamThatLacksAColumnWithADefaultIsRefused(
      @TempDir Path input, @TempDir Path checkpoint) throws Exception {
    String table = newTable("value string, n int default 7", "`primary.key.column.name` 'value'");
    Files.writeString(input.resolve("1"), "a");
    StreamingQuery query =
        session()
            .readStream()
            .text(input.toString())
            .writeStream()
            .format("gemfire")
            .option("checkpointLocation", checkpoint.toString())
            .start(regionNameOf(table));
    assertThatThrownBy(query::processAllAvailable).hasMessageContaining("lack column n");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        GridException.class,
        GridUnreachableException.class,
        GridPermissionException.class,
        GridDataException.class,
        ConcurrentChangeException.class
      })
  default void aFailedWriteThrowsTheTypeThatItsTaskThrew(Class<? extends GridException> type) {
    String region = regionOf(new OldPerson(0));
    UDF1<Long, Long> failing =
        id -> {
          throw type.getConstructor(String.class).newInstance("The cause.");
        };
    var ids = grid().from(rdd(List.of(1L)));
    Dataset<Row> rows =
        sql("select id from range(1)")
            .select(functions.udf(failing, DataTypes.LongType).apply(functions.col("id")).as("id"));
    for (ThrowingCallable write :
        List.<ThrowingCallable>of(
            () -> ids.saveToGemFire(region, id -> new Tuple2<>(failing.call(id), id)),
            () -> ids.deleteFromGemFire(region, failing::call),
            () -> writer(rows.repartition(2), region, "id").mode("append").save(),
            () -> writer(rows, region, "id").mode("overwrite").save())) {
      assertThatThrownBy(write).isExactlyInstanceOf(type).hasMessageEndingWith(". The cause.");
    }
  }

  @Test
  default void aDeleteOnTheServersThrowsTheTypeThatItsTaskThrew() {
    assumeSparksOwnCatalogTakesV2Tables();
    String region = regionOf(new Address("Oslo", 1));
    sql("create table %1$s (city int) using gemfire options (regionPath '%1$s')", region);
    assertThatThrownBy(() -> sql("delete from %s where city = 1", region))
        .isInstanceOf(GridDataException.class)
        .hasMessageContainingAll("some rows may be deleted", "city");
  }

  @Test
  default void aWriteTaskThatFailsOnceIsRunAgain() {
    String region = newRegion();
    JavaSparkContext spark = LocalSpark.context(Map.of("spark.master", "local[2,2]"));
    JavaRDD<Product> products =
        spark
            .parallelize(Shop.products(10), 2)
            .map(
                product -> {
                  if (product.id() == 9 && TaskContext.get().attemptNumber() == 0) {
                    throw new IllegalStateException("The first attempt fails.");
                  }
                  return product;
                });
    assertThat(testGrid().context(spark).from(products).saveToGemFire(region).rows()).isEqualTo(10);
  }

  @Test
  default void aRepartitionOfAGridRddIsNeverPartlyComputedAgain() {
    assertThat(shop().gridRdd(Product.class).repartition(8).rdd().outputDeterministicLevel())
        .hasToString("INDETERMINATE");
  }
}
