package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.NameSuggestions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.types.StructType;

/**
 * The columns that make a row's key.
 *
 * @param partitioning those of them that place the row, if the table was made with some
 */
public record KeyColumns(List<String> names, PartitioningColumns partitioning)
    implements Serializable {
  /** Servers on Java 17 cannot remove a key of most other classes without extra flags. */
  private static final Set<ScalarType> STORED_AS_IS =
      EnumSet.of(
          ScalarType.BYTE,
          ScalarType.SHORT,
          ScalarType.INT,
          ScalarType.LONG,
          ScalarType.TEXT,
          ScalarType.LOCAL_DATE);

  /** Reads a list of columns as people write it, and gives their own names. */
  public static List<String> parse(String option, String text, TableColumns columns) {
    List<String> names = new ArrayList<>();
    for (String name : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      Column column = columns.named(name);
      if (column == null) {
        throw new GridException(
            "Unknown column "
                + name
                + " in "
                + option
                + ". "
                + NameSuggestions.forName(name, columns.all().stream().map(Column::name).toList()));
      }
      names.add(column.name());
    }
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new GridException(
          "Invalid " + option + " '" + text + "'. Name one or more columns, each once.");
    }
    return names;
  }

  public void check(TableColumns columns) {
    for (String name : names) {
      check(requireNonNull(columns.named(name)));
    }
  }

  private static void check(Column column) {
    if (column.type() instanceof StructType) {
      column.children().forEach(KeyColumns::check);
    } else if (!column.isFlat() && !SparkTypes.isText(column.type())) {
      throw new GridException(
          "Column "
              + column.path()
              + ", of type "
              + column.type().sql()
              + ", cannot be in a key. Use strings, numbers, booleans, bytes, dates, timestamps, or"
              + " structs of them.");
    } else if (SparkTypes.isCollated(column.type())) {
      throw new GridException(
          "Column "
              + column.path()
              + ", of type "
              + column.type().sql()
              + ", cannot be in a key: Geode holds apart what a collation holds equal. Use a plain"
              + " string, such as its lower case.");
    }
  }

  /** Whether a key of this column alone is the column's text. */
  static boolean isStoredAsText(Column column) {
    return !STORED_AS_IS.contains(column.scalarType());
  }

  /**
   * Whether the key is just the value of one column, as a region's own applications would have it.
   */
  public boolean isOneColumn(TableColumns columns) {
    return names.size() == 1
        && STORED_AS_IS.contains(requireNonNull(columns.named(names.get(0))).scalarType());
  }

  /** Whether the key is one struct or binary column, whose text only GridRDD composes. */
  public boolean isOneComposedColumn(TableColumns columns) {
    Column first = columns.named(names.get(0));
    return names.size() == 1
        && first != null
        && (first.type() instanceof StructType || first.scalarType() == ScalarType.BYTES);
  }

  public boolean isRouted() {
    return names.size() > 1 && !partitioning.columns().isEmpty();
  }

  /** A column's value as it is alone in a key, or as it places a row. */
  static Object singleKeyOf(Object value) {
    return value instanceof String || STORED_AS_IS.contains(ScalarType.of(value.getClass()))
        ? value
        : KeyText.of(value);
  }

  Object keyOf(Function<String, Object> values) {
    if (names.size() == 1) {
      return singleKeyOf(values.apply(names.get(0)));
    }
    List<String> parts = names.stream().map(values).map(KeyText::of).toList();
    return isRouted()
        ? TableKeys.routed(partitioning.bucketOf(values), parts)
        : TableKeys.of(parts);
  }
}
