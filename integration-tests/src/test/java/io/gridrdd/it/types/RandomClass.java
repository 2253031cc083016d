package io.gridrdd.it.types;

import static io.gridrdd.it.types.PrecisionContract.FINE;
import static io.gridrdd.it.types.PrecisionContract.THIRD;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates and compiles a random record class from a seed, and draws values for it. Each value
 * comes with a hand-written SQL expression for what a table must show, so expected results do not
 * depend on the code under test.
 */
final class RandomClass {
  /**
   * A value as an application holds it and as a table shows it.
   *
   * @param isExact whether storing the SQL gives the same object again
   */
  record Value(Object object, String sql, boolean isExact) {}

  /** A field's type in Java and in SQL, and how to draw its values. */
  record FieldType(String java, String sql, Supplier<Value> values, FieldType item) {}

  final Class<?> type;
  final List<FieldType> fields = new ArrayList<>();

  private final Random random;
  private final String name;
  private boolean drawsFullValues;
  private final List<String> nestedRecords = new ArrayList<>();

  RandomClass(long seed) {
    random = new Random(seed);
    name = "Generated" + seed;
    for (int i = 0; i < 8; i++) {
      fields.add(i < 2 ? scalar() : fieldType(2));
    }
    type =
        CompiledSources.generated(
            name,
            "package compiled; import java.math.*; import java.time.*; import java.util.*; public"
                + " record "
                + name
                + "(int id, "
                + components(fields)
                + ") {"
                + String.join(" ", nestedRecords)
                + "}");
  }

  private static String components(List<FieldType> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> types.get(i).java() + " f" + i)
        .collect(Collectors.joining(", "));
  }

  private static Value exact(Object object, String sql) {
    return new Value(object, sql, true);
  }

  private static Value rounded(Object object, String sql) {
    return new Value(object, sql, false);
  }

  private FieldType of(String java, String sql, Value... values) {
    return new FieldType(java, sql, () -> values[random.nextInt(values.length)], null);
  }

  private FieldType scalar() {
    return switch (random.nextInt(12)) {
      case 0 ->
          of(
              "Integer",
              "int",
              exact(0, "0"),
              exact(-7, "-7"),
              exact(Integer.MAX_VALUE, "2147483647"));
      case 1 ->
          of("Long", "bigint", exact(1L, "1"), exact(9_007_199_254_740_993L, "9007199254740993"));
      case 2 ->
          of(
              "Double",
              "double",
              exact(0.5, "0.5"),
              exact(-1024d, "-1024"),
              exact(Double.NaN, "'NaN'"));
      case 3 ->
          of(
              "String",
              "string",
              exact("", "''"),
              exact("a", "'a'"),
              exact("9", "'9'"),
              exact("blå", "'blå'"));
      case 4, 5 ->
          of(
              "BigDecimal",
              "decimal(38,18)",
              exact(new BigDecimal("20"), "20"),
              exact(new BigDecimal("19.99"), "19.99"),
              exact(new BigDecimal("1e5"), "100000"),
              rounded(THIRD, "0.333333333333333333"),
              rounded(THIRD.add(THIRD).negate(), "-0.666666666666666667"),
              rounded(new BigDecimal("1e-30"), "0"));
      case 6, 7 ->
          of(
              "Instant",
              "timestamp",
              exact(Instant.ofEpochSecond(5), "timestamp_seconds(5)"),
              rounded(FINE, "'2024-01-01 10:00:00.123456Z'"),
              rounded(Instant.ofEpochSecond(-1, 999_999_999), "timestamp_micros(-1)"));
      case 8 ->
          of(
              "org.joda.time.LocalDate",
              "date",
              exact(new org.joda.time.LocalDate(2024, 2, 29), "'2024-02-29'"),
              exact(new org.joda.time.LocalDate(1969, 12, 31), "'1969-12-31'"));
      case 9 ->
          of(
              "DayOfWeek",
              "string",
              exact(DayOfWeek.MONDAY, "'MONDAY'"),
              exact(DayOfWeek.FRIDAY, "'FRIDAY'"));
      case 10 ->
          of(
              "io.gridrdd.it.types.Money",
              "decimal(38,18)",
              exact(new Money(49), "0.49"),
              exact(new Money(-1000), "-10"));
      default ->
          of(
              "UUID",
              "string",
              exact(new UUID(0, 1), "'" + new UUID(0, 1) + "'"),
              exact(new UUID(-1, 0), "'" + new UUID(-1, 0) + "'"));
    };
  }

  private FieldType fieldType(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 1, 2 -> listOf(fieldType(depth - 1));
      case 3 -> mapOf(fieldType(depth - 1));
      case 4 -> optionalOf(scalar());
      case 5 -> recordOf(List.of(scalar(), fieldType(depth - 1)));
      default -> scalar();
    };
  }

  /** A value of the type, or now and then a null or an empty optional. */
  Value draw(FieldType field) {
    Value value =
        !drawsFullValues && random.nextInt(6) == 0
            ? exact(field.java().startsWith("Optional") ? Optional.empty() : null, "null")
            : field.values().get();
    return new Value(
        value.object(), "cast(" + value.sql() + " as " + field.sql() + ")", value.isExact());
  }

  private static Value composed(Object object, String function, List<Value> parts) {
    return new Value(
        object,
        parts.stream().map(Value::sql).collect(Collectors.joining(", ", function + "(", ")")),
        parts.stream().allMatch(Value::isExact));
  }

  private FieldType listOf(FieldType item) {
    return new FieldType(
        "List<" + item.java() + ">",
        "array<" + item.sql() + ">",
        () -> {
          List<Value> items =
              Stream.generate(() -> draw(item))
                  .limit(drawsFullValues ? 1 : random.nextInt(4))
                  .toList();
          return composed(
              new ArrayList<>(items.stream().map(Value::object).toList()), "array", items);
        },
        item);
  }

  private FieldType mapOf(FieldType valueType) {
    return new FieldType(
        "Map<String, " + valueType.java() + ">",
        "map<string," + valueType.sql() + ">",
        () -> {
          Value value = draw(valueType);
          return composed(
              new HashMap<>(Collections.singletonMap("k", value.object())),
              "map",
              List.of(exact("k", "'k'"), value));
        },
        null);
  }

  private static FieldType optionalOf(FieldType content) {
    return new FieldType(
        "Optional<" + content.java() + ">",
        content.sql(),
        () -> {
          Value value = content.values().get();
          return new Value(Optional.of(value.object()), value.sql(), value.isExact());
        },
        null);
  }

  private FieldType recordOf(List<FieldType> parts) {
    String nested = "Part" + nestedRecords.size();
    nestedRecords.add("public record " + nested + "(" + components(parts) + ") {}");
    return new FieldType(
        nested,
        "struct<f0:" + parts.get(0).sql() + ",f1:" + parts.get(1).sql() + ">",
        () -> {
          List<Value> values = parts.stream().map(this::draw).toList();
          Class<?> record =
              Stream.of(type.getDeclaredClasses())
                  .filter(each -> each.getSimpleName().equals(nested))
                  .findAny()
                  .orElseThrow();
          return composed(
              construct(record, values.stream().map(Value::object).toList()), "struct", values);
        },
        null);
  }

  static Object construct(Class<?> record, List<Object> components) {
    try {
      return record.getConstructors()[0].newInstance(components.toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Draws the values of an entry's components, its id first. Entry 0 has no nulls or empty lists,
   * so that schema inference sees every type.
   */
  List<Value> row(int id) {
    drawsFullValues = id == 0;
    return Stream.concat(Stream.of(exact(id, String.valueOf(id))), fields.stream().map(this::draw))
        .toList();
  }

  String schema() {
    return IntStream.range(0, fields.size())
        .mapToObj(i -> "f" + i + ":" + fields.get(i).sql())
        .collect(Collectors.joining(",", "struct<id:int,", ">"));
  }
}
