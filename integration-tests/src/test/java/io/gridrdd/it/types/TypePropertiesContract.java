package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.types.RandomClass.FieldType;
import io.gridrdd.it.types.RandomClass.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Properties that must hold for any class and any JSON document, checked on seeded random ones.
 *
 * <p>For a long run, set the system properties types.rounds and types.queries. Each round runs that
 * many queries on a class, as many on documents, and half as many updates. Round n has the seed
 * types.seed + n. The totals are printed at the end.
 */
interface TypePropertiesContract extends ClassFixture {
  int QUERIES = Integer.getInteger("types.queries", 12);
  int ENTRIES = 16;

  /** How many statements of each kind have passed, and the time that they took. */
  Map<String, LongSummaryStatistics> PASSED = new TreeMap<>();

  private static void count(String kind, Runnable check) {
    long start = System.nanoTime();
    check.run();
    PASSED
        .computeIfAbsent(kind, unused -> new LongSummaryStatistics())
        .accept(System.nanoTime() - start);
  }

  @AfterAll
  static void printTotals() {
    PASSED.forEach(
        (kind, nanos) ->
            System.out.printf(
                Locale.ROOT,
                "Type properties: %,d %s passed in %.1f s%n",
                nanos.getCount(),
                kind,
                nanos.getSum() / 1e9));
    PASSED.clear();
  }

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("types.rounds", 2))
        .map(round -> round + Long.getLong("types.seed", 0));
  }

  /** Turns off code generation and adaptive planning, which cost far more than these few rows. */
  private SparkSession quickSession() {
    SparkSession spark = newSession();
    Map.ofEntries(
            Map.entry("adaptive.enabled", "false"),
            Map.entry("codegen.wholeStage", "false"),
            Map.entry("codegen.factoryMode", "NO_CODEGEN"),
            Map.entry("shuffle.partitions", "1"),
            Map.entry("leafNodeDefaultParallelism", "1"),
            Map.entry("ui.explainMode", "simple"),
            Map.entry("session.timeZone", "UTC"),
            Map.entry("datetime.java8API.enabled", "true"))
        .forEach((name, value) -> spark.conf().set("spark.sql." + name, value));
    spark.conf().set("spark.gridrdd.split.count", "1");
    return spark;
  }

  private static Object objectOf(RandomClass generated, List<Value> row) {
    return RandomClass.construct(generated.type, row.stream().map(Value::object).toList());
  }

  private List<String> asJson(Dataset<Row> frame) {
    return rows(
        frame.selectExpr(
            "to_json(struct(*), map('timestampFormat', 'yyyy-MM-dd HH:mm:ss.SSSSSS'))"));
  }

  /**
   * Runs each query on the expected rows, on the table with pushdown, and on the table without it.
   * Spark cannot push anything through an RDD, so the last reads whole rows and does all the work.
   */
  private void assertSameAnswers(
      String kind, long seed, Dataset<Row> table, Dataset<Row> expected) {
    SparkSession spark = table.sparkSession();

    table.createOrReplaceTempView("pushed");
    spark.createDataFrame(table.toJavaRDD(), table.schema()).createOrReplaceTempView("unpushed");
    Dataset<Row> plain =
        spark.createDataFrame(expected.to(table.schema()).collectAsList(), table.schema());
    plain.createOrReplaceTempView("plain");
    assertThat(asJson(table)).isEqualTo(asJson(plain));
    RandomQueries queries = new RandomQueries(seed, plain);
    for (int i = 0; i < QUERIES; i++) {
      String query = queries.next();
      count(
          kind,
          () -> {
            List<String> answer = rows(spark.sql(query.replace("{t}", "plain")));
            for (String view : List.of("pushed", "unpushed")) {
              String statement = query.replace("{t}", view);
              assertThat(rows(spark.sql(statement))).as(statement).isEqualTo(answer);
            }
          });
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  default void aTableOfAClassAnswersAsSparkDoesOnTheSameValues(long seed) {
    RandomClass generated = new RandomClass(seed);
    List<List<Value>> rows = IntStream.range(0, ENTRIES).mapToObj(generated::row).toList();
    String region = regionOf(rows.stream().map(row -> objectOf(generated, row)).toArray());
    SparkSession spark = quickSession();
    Dataset<Row> typed =
        spark.read().format("gemfire").option("value.class", generated.type.getName()).load(region);
    Dataset<Row> table = seed % 2 == 0 ? typed : spark.read().format("gemfire").load(region);
    assertThat(table.schema().catalogString()).isEqualTo(generated.schema());
    String values =
        rows.stream()
            .map(row -> row.stream().map(Value::sql).collect(Collectors.joining(", ", "(", ")")))
            .collect(Collectors.joining(", "));
    Dataset<Row> expected = spark.sql("select * from values " + values).toDF(typed.columns());
    assertSameAnswers("queries of classes", seed, table, expected);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  default void anUpdateGivesTheExpectedObjectOrLeavesTheEntry(long seed) {
    RandomClass generated = new RandomClass(seed);
    Random random = new Random(seed);
    List<List<Object>> entries =
        IntStream.range(0, ENTRIES)
            .<List<Object>>mapToObj(
                id -> new ArrayList<>(generated.row(id).stream().map(Value::object).toList()))
            .toList();
    String region =
        regionOf(
            entries.stream().map(entry -> RandomClass.construct(generated.type, entry)).toArray());
    SparkSession spark = quickSession();
    if (seed % 2 == 0) {
      spark.conf().set("spark.sql.catalog.grid.value.class", generated.type.getName());
    }
    for (int i = 0; i < QUERIES / 2; i++) {
      int id = 1 + random.nextInt(ENTRIES - 1);
      int field = random.nextInt(generated.fields.size());
      Value change = change(generated, field, entries.get(id).get(field + 1), random);
      String statement =
          "update grid.%s set f%d = %s where id = %d".formatted(region, field, change.sql(), id);
      count(
          "updates",
          () -> {
            if (change.isExact()) {
              spark.sql(statement);
              entries.get(id).set(field + 1, change.object());
            } else {
              assertBadData(() -> spark.sql(statement), "Cannot");
            }
            assertThat(objectsOf(region, generated.type).get(id))
                .as(statement)
                .usingRecursiveComparison()
                .withComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                .withEqualsForType(Double::equals, Double.class)
                .withEqualsForType(Money::equals, Money.class)
                .isEqualTo(RandomClass.construct(generated.type, entries.get(id)));
          });
    }
  }

  /**
   * Returns a new value for a field: a replacement, or its list with one more item. A result that
   * is not exact is a value that the field cannot hold, so the UPDATE must fail.
   */
  private static Value change(RandomClass generated, int field, Object old, Random random) {
    FieldType type = generated.fields.get(field);
    String invalid =
        Map.of(
                "Integer",
                "2.5",
                "Long",
                "0.1",
                "DayOfWeek",
                "'SOMEDAY'",
                "UUID",
                "'x'",
                "BigDecimal",
                "0.0000000000000000001")
            .get(type.java());
    if (invalid != null && random.nextInt(3) == 0) {
      return new Value(null, invalid, false);
    }
    boolean appends = old instanceof List && random.nextBoolean();
    Value value =
        Stream.generate(() -> generated.draw(appends ? type.item() : type))
            .filter(Value::isExact)
            .findFirst()
            .orElseThrow();
    if (!appends) {
      return value;
    }
    List<Object> longer = new ArrayList<>((List<?>) old);
    longer.add(value.object());
    return new Value(longer, "concat(f" + field + ", array(" + value.sql() + "))", true);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  default void documentsReadAsSparksJsonReaderReadsThem(long seed) {
    Random random = new Random(seed);
    List<String> documents =
        IntStream.range(0, ENTRIES)
            .mapToObj(id -> "{\"id\":" + id + "," + members(random, seed, 2) + "}")
            .toList();
    String region = regionOfJson(documents.toArray(String[]::new));
    SparkSession spark = quickSession();
    Dataset<Row> table = spark.read().format("gemfire").load(region);
    Dataset<Row> expected = spark.read().json(spark.createDataset(documents, Encoders.STRING()));
    assertThat(sorted(table.schema())).as("%s", documents).isEqualTo(expected.schema());
    assertSameAnswers("queries of documents", seed, table, expected);
  }

  /**
   * Returns a random JSON value. As in real documents, each field path has a usual kind of value,
   * which its seed picks, and a few documents have another kind there.
   */
  private static String json(Random random, long pathSeed, int depth) {
    int kind =
        (random.nextInt(25) == 0 ? random : new Random(pathSeed * 0x9E3779B97F4A7C15L))
            .nextInt(depth == 0 ? 6 : 10);
    List<String> choices =
        switch (random.nextInt(10) == 0 ? -1 : kind) {
          case 0 -> List.of("1", "-300", "70000", "9007199254740993");
          case 1 -> List.of("20", "19.99", "-0.5", "9007199254740993");
          case 2, 3 -> List.of("\"red\"", "\"7\"", "\"blå \\\"x\\\"\"");
          case 4 -> List.of("true", "false");
          case 5 -> List.of("{}");
          case 6, 7 -> List.of("{" + members(random, pathSeed, depth - 1) + "}");
          case 8, 9 ->
              List.of(
                  Stream.generate(() -> json(random, pathSeed * 7 + 5, depth - 1))
                      .limit(random.nextInt(3))
                      .collect(Collectors.joining(",", "[", "]")));
          default -> List.of("null");
        };
    return choices.get(random.nextInt(choices.size()));
  }

  private static String members(Random random, long pathSeed, int depth) {
    return IntStream.range(0, 4)
        .filter(i -> i == 2 || random.nextInt(4) > 0)
        .mapToObj(i -> "\"m" + i + "\":" + json(random, pathSeed * 7 + i + 1, depth))
        .collect(Collectors.joining(","));
  }

  /** Spark's reader sorts fields by name, where a table keeps their stored order. */
  private static DataType sorted(DataType type) {
    if (type instanceof StructType struct) {
      return DataTypes.createStructType(
          Stream.of(struct.fields())
              .sorted(Comparator.comparing(StructField::name))
              .map(
                  field ->
                      DataTypes.createStructField(field.name(), sorted(field.dataType()), true))
              .toList());
    }
    return type instanceof ArrayType array
        ? DataTypes.createArrayType(sorted(array.elementType()))
        : type;
  }
}
