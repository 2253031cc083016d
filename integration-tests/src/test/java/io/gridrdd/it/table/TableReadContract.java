package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.sql.ColumnSelector;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

interface TableReadContract extends TableFixture {
  private Dataset<Row> products() {
    shop();
    return reader("products")
        .option("valueClass", Product.class.getName())
        .option("trust.grid.key", "true")
        .load();
  }

  @Test
  default void nestedObjectsAreStructsAndNullsFollowSql() {
    String region = regionOfPeople();
    Dataset<Row> people = reader(region).load();
    assertThat(people.schema().catalogString())
        .isEqualTo("struct<id:bigint,address:struct<city:string,zip:int>>");
    assertThat(rows(people.select("address.city")))
        .containsExactly("Oslo", "Rome", "null", "null", "null");
    for (Dataset<Row> source : List.of(people, people.localCheckpoint())) {
      assertThat(rows(source.where("address.city <> 'Oslo'").select("id"))).containsExactly("1");
      assertThat(source.where("address.city = 'Oslo'").count()).isEqualTo(1);
      assertThat(source.where("address.city is not null").count()).isEqualTo(2);
      assertThat(source.where("address.city is null").count()).isEqualTo(3);
      assertThat(rows(source.where("id in (1, 3)").select("id"))).containsExactly("1", "3");
    }
    assertThat(
            people
                .select("address.zip")
                .queryExecution()
                .optimizedPlan()
                .collectLeaves()
                .head()
                .schema()
                .catalogString())
        .isEqualTo("struct<address:struct<zip:int>>");
  }

  record Narrow(int n, float x, String mixed) {}

  record Wide(long n, double x, int mixed, List<BigDecimal> rare) {}

  @Test
  default void theSchemaMergesEveryVersionUnlessASampleIsAskedFor() {
    Object[] values = Collections.nCopies(3000, new Narrow(1, 1.5f, "a")).toArray();
    values[2999] =
        new Wide(5_000_000_000L, 0.1, 7, List.of(new BigDecimal("1.25"), new BigDecimal("100")));
    String region = regionOf(values);
    Dataset<Row> all = reader(region).option("KEY.CLASS", "java.lang.Integer").load();
    assertThat(all.schema().catalogString())
        .isEqualTo(
            "struct<key_column:int,n:bigint,x:double,mixed:string,rare:array<decimal(38,18)>>");
    assertThat(rows(all.where("mixed = '7'").selectExpr("key_column", "n", "rare[1]")))
        .containsExactly("2999,5000000000,100.000000000000000000");
    assertThat(reader(region).option("pdxtype.maxscan", "5").load().columns())
        .doesNotContain("rare");
  }

  @Test
  default void aValueThatDoesNotFitNamesItsKeyAndField() {
    String region = regionOf(new Narrow(1, 1, "1"), new Wide(5_000_000_000L, 1, 1, null));
    Dataset<Row> narrow = reader(region).schema("N int, x double").load();
    for (Dataset<Row> query :
        List.of(
            narrow,
            narrow.where("n = 1"),
            narrow.selectExpr("sum(n)"),
            narrow.orderBy("n").limit(1),
            narrow.selectExpr("struct(n)"))) {
      assertThatThrownBy(query::collect)
          .hasMessageContainingAll("entry with key 1", "holds 5000000000")
          .hasMessageMatching("(?si).*field n .*");
    }
    assertThat(rows(narrow.select("x"))).containsExactly("1.0", "1.0");
    assertThatThrownBy(
            () -> reader(regionOf(Instant.MAX)).schema("value_column timestamp").load().collect())
        .hasMessageContaining("such as STRING");
  }

  @Test
  default void optionsAreCheckedAndAClassPicksItsEntries() {
    String region =
        regionOf(
            new SampleClasses.Animal(),
            SampleClasses.dog(1),
            new Narrow(1, 1, ""),
            "text",
            SampleClasses.Reading.of(4, "x"),
            SampleClasses.Account.of(2, "ann", 5));
    assertThat(
            rows(
                reader(region)
                    .option("value.class", SampleClasses.Animal.class.getName())
                    .load()
                    .selectExpr("count(*)", "sum(id)")))
        .containsExactly("2,1");
    assertThat(
            rows(
                reader(region)
                    .option("keyClass", "java.lang.Long")
                    .option("value.class", "java.lang.String")
                    .load()))
        .containsExactly("3,text");
    assertThat(
            rows(
                reader(region)
                    .option("value.class", SampleClasses.Reading.class.getName())
                    .load()
                    .where("level = 4")
                    .groupBy("detail")
                    .sum("level")))
        .containsExactly("x,4");
    assertThat(
            rows(
                reader(region)
                    .option("value.class", SampleClasses.Account.class.getName())
                    .load()
                    .where("owner = 'ann' and balance = 5")))
        .containsExactly("2,ann,5.0");
    assertThatThrownBy(() -> reader(region).load())
        .hasMessageContainingAll("mix of objects", "value.class");
    assertThatThrownBy(
            () -> reader(region).schema("id int").option("data.as.pdx", " TRUE ").load().collect())
        .hasMessageContaining("data.as.pdx");
    assertThatThrownBy(() -> reader(region).option("splitcount", "1").load())
        .hasMessageContaining("Did you mean split.count?");

    assertThatThrownBy(() -> session().read().format("gemfire").load())
        .hasMessageContaining("region.path");
  }

  class WithoutStringColumns implements ColumnSelector {
    @Override
    public StructType selectColumns(String gridId, String regionPath, StructType all) {
      return regionPath.equals("/products")
          ? new StructType(
              Stream.of(all.fields())
                  .filter(field -> !field.dataType().equals(DataTypes.StringType))
                  .toArray(StructField[]::new))
          : all.add("extra", "int");
    }
  }

  @Test
  default void aColumnSelectorMayOnlyRemoveColumns() {
    shop();
    assertThat(
            reader("products")
                .option("column.selector", WithoutStringColumns.class.getName())
                .load()
                .columns())
        .containsExactly("id", "quantity", "featured");
    assertThatThrownBy(
            () ->
                reader("orders")
                    .option("column.selector", WithoutStringColumns.class.getName())
                    .load())
        .hasMessageContainingAll("extra", "only remove");
  }

  @Test
  default void tasksFollowTheCoresAndTheSizeUnlessTheUserChooses() {
    assertThat(products().rdd().getNumPartitions()).isEqualTo(2);
    assertThat(
            reader("products")
                .option("max.buckets.per.partition", "1")
                .load()
                .rdd()
                .getNumPartitions())
        .isEqualTo(13);
    SparkSession smallFiles = newSession();
    smallFiles.conf().set("spark.sql.files.maxPartitionBytes", "64k");
    assertThat(smallFiles.table("grid.products").rdd().getNumPartitions()).isBetween(6, 12);
  }

  @Test
  default void whatIsPushedShowsInThePlanAndInTheMetrics() {
    Dataset<Row> products = products();
    session().conf().set("spark.sql.maxMetadataStringLength", "1000");
    assertThat(plan(products.where("quantity > 3 and description like 'p%'").limit(2)))
        .contains("quantity > 3", "PushedLimit: 2")
        .doesNotContain("Filter (");
    assertThat(plan(products.select("id"))).contains("ColumnarToRow");
    assertThat(plan(products.groupBy("featured").avg("quantity")))
        .contains(
            "PushedAggregates: [SUM(quantity), COUNT(quantity)]", "PushedGroupBy: [featured]");
    assertThat(metric(() -> products.where("quantity = 3"), "entriesScanned")).isEqualTo(3000);
    assertThat(metric(() -> products.where("quantity = 3"), "rowsSent")).isEqualTo(150);
    assertThat(metric(() -> products.where("id in (5, 6)"), "entriesScanned")).isEqualTo(2);
    assertThat(metric(() -> products.groupBy("featured").sum("quantity"), "rowsSent"))
        .isEqualTo(26);
    assertThat(metric(() -> products.orderBy("quantity", "id").limit(2), "rowsSent")).isEqualTo(26);
    assertThat(metric(() -> products.select("quantity"), "bytesSent"))
        .isLessThan(metric(() -> products.selectExpr("*"), "bytesSent") / 5);
    assertThat(rows(products.where("id = -9").selectExpr("count(*)", "max(id)")))
        .containsExactly("0,null");
    assertThat(rows(products.where("id = 1 and id = 2"))).isEmpty();
  }

  @Test
  default void smallRegionsAreBroadcastAndJoinKeysPruneBuckets() {
    Dataset<Row> products = products();
    Dataset<Row> customers = reader("customers").load();
    assertThat(plan(products.join(customers, "id"))).contains("BroadcastHashJoin");
    Supplier<Dataset<Row>> join =
        () ->
            products.join(
                reader("customers")
                    .load()
                    .selectExpr("cast(id as long) id", "name")
                    .where("upper(name) = 'CUSTOMER 7'")
                    .hint("broadcast"),
                "id");
    assertThat(join.get().count()).isEqualTo(1);
    assertThat(metric(join, "entriesScanned")).isEqualTo(1);
  }

  @Test
  default void onlyABareSelectIsCapped() {
    shop();
    String table = newName();
    String copy = newRegion();
    sql(
        "create temporary view %s using gemfire options (regionPath 'products', `max.rows.restrict`"
            + " '10')",
        table);
    assertThat(rows("select * from %s", table)).hasSize(10);
    assertThat(rows("select * from %s where quantity = 1", table)).hasSize(150);
    assertThat(rows("select * from %s where quantity + 1 = 2", table)).hasSize(150);
    assertThat(
            rows(
                "select count(*), count(distinct id, description, quantity, featured) from %s",
                table))
        .containsExactly("3000,3000");
    assertThat(session().table(table).localCheckpoint().count()).isEqualTo(3000);
    writer(session().table(table), copy, "id").save();
    assertThat(rows(reader(copy).load())).hasSize(3000);
  }

  record Size(int width, LocalDate since) {}

  record Shelf(
      long id,
      BigDecimal price,
      SampleClasses.Colour colour,
      Size size,
      List<Size> others,
      Map<String, Integer> counts) {}

  class Bean {
    private int n;

    public int getN() {
      return n;
    }

    public void setN(int n) {
      this.n = n;
    }
  }

  @Test
  default void aDatasetIsTypedForRecordsAndBeans() {
    Size size = new Size(2, LocalDate.EPOCH);
    Shelf shelf =
        new Shelf(
            1,
            new BigDecimal("1.5").setScale(18),
            SampleClasses.Colour.RED,
            size,
            List.of(size),
            Map.of("a", 1));
    String region = regionOf(shelf, new Bean(), new Shelf(2, null, null, null, null, null));
    GridContext grid = GridContext.of(session());
    assertThat(grid.gridDataset(region, Shelf.class).filter("size.width = 2").collectAsList())
        .containsExactly(shelf);
    assertThat(grid.gridDataset(region, Bean.class).collectAsList())
        .extracting(Bean::getN)
        .containsExactly(0);
  }

  @Test
  default void aSubclassThatReadsItselfIsRefusedRatherThanReadAsNulls() {
    String region = regionOf(new SampleClasses.Named(), new SampleClasses.CustomPdxNamed());
    assertThatThrownBy(
            () ->
                reader(region)
                    .option("value.class", SampleClasses.Named.class.getName())
                    .load()
                    .collect())
        .hasMessageContainingAll("CustomPdxNamed is a PdxSerializable", "gridRdd");
  }
}
