package io.gridrdd.it.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Seeded queries over any table with an id, whose constants are values that the table holds. */
final class RandomQueries {
  private record Leaf(String path, DataType type, List<String> constants) {}

  private final Random random;
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<String> paths = new ArrayList<>();

  RandomQueries(long seed, Dataset<Row> rows) {
    random = new Random(seed);
    addFields(rows, rows.schema(), "");
  }

  private void addFields(Dataset<Row> rows, StructType struct, String prefix) {
    for (StructField field : struct.fields()) {
      String path = prefix + field.name();
      paths.add(path);
      if (field.dataType() instanceof StructType inner) {
        addFields(rows, inner, path + ".");
      } else if (!(field.dataType() instanceof ArrayType || field.dataType() instanceof MapType)) {
        leaves.add(
            new Leaf(
                path,
                field.dataType(),
                rows.selectExpr("string(" + path + ")").collectAsList().stream()
                    .map(
                        row ->
                            "cast("
                                + (row.isNullAt(0) ? "null" : "r'" + row.getString(0) + "'")
                                + " as "
                                + field.dataType().sql()
                                + ")")
                    .toList()));
      }
    }
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String condition(int depth) {
    Leaf leaf = any(leaves);
    return switch (random.nextInt(depth == 0 ? 5 : 8)) {
      case 0, 1, 2 ->
          leaf.path()
              + any(List.of(" = ", " <> ", " < ", " <= ", " > ", " >= ", " <=> "))
              + any(leaf.constants());
      case 3 -> any(paths) + any(List.of(" is null", " is not null"));
      case 4 ->
          leaf.path()
              + any(List.of(" in (", " not in ("))
              + any(leaf.constants())
              + ", "
              + any(leaf.constants())
              + ")";
      case 5 -> "not (" + condition(depth - 1) + ")";
      default ->
          "(" + condition(depth - 1) + any(List.of(" and ", " or ")) + condition(depth - 1) + ")";
    };
  }

  /** Returns a query with {t} in place of its table. Its answer does not depend on row order. */
  String next() {
    String from = " from {t} where " + condition(2);
    Leaf leaf = any(leaves);
    String aggregates =
        "count(*), min(%1$s), max(%1$s)".formatted(leaf.path())
            + (leaf.type() instanceof DecimalType ? ", sum(" + leaf.path() + ")" : "");
    return switch (random.nextInt(8)) {
      case 0 -> "select " + aggregates + from;
      case 1 -> "select " + any(leaves).path() + ", " + aggregates + from + " group by 1";
      case 2 ->
          "select id"
              + from
              + " order by "
              + leaf.path()
              + any(List.of("", " desc"))
              + ", id limit 3";
      default -> "select id, " + any(paths) + from;
    };
  }
}
