package io.gridrdd.internal.sql.key;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns that make a row's key.
 *
 * @param names the names of the key columns; empty for a table whose rows get {@link GeneratedKeys}
 * @param partitioning the columns that choose the row's bucket, if the table declares any
 */
public record KeyColumns(List<String> names, PartitioningColumns partitioning)
    implements Serializable {
  /**
   * The types whose values are used directly as Geode keys. A key of any other type is stored as a
   * string, because servers on Java 17 need extra JVM flags to remove keys of most other classes.
   */
  private static final Set<ScalarType> STORED_AS_IS =
      EnumSet.of(
          ScalarType.BYTE,
          ScalarType.SHORT,
          ScalarType.INT,
          ScalarType.LONG,
          ScalarType.TEXT,
          ScalarType.LOCAL_DATE);

  /**
   * Parses an option's comma-separated column names, and returns them as the schema spells them.
   */
  public static List<String> parse(String option, String text, TableColumns columns) {
    List<String> names = new ArrayList<>();
    for (String name : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      Column column = columns.named(name);
      if (column == null) {
        throw KeyErrors.unknownColumn(name, option, columns);
      }
      names.add(column.name());
    }
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw KeyErrors.invalidList(option, text);
    }
    return names;
  }

  /** Refuses a key column whose type cannot be part of a key. */
  public void check(TableColumns columns) {
    for (String name : Iterables.concat(names, partitioning.columns())) {
      check(requireNonNull(columns.named(name)));
    }
  }

  private static void check(Column column) {
    if (column.type() instanceof StructType) {
      column.children().forEach(KeyColumns::check);
    } else if (!column.mapping().canBeKey()) {
      throw SparkTypes.isCollated(column.type())
          ? KeyErrors.collated(column)
          : KeyErrors.notAKeyType(column);
    }
  }

  /** Whether this column's values become strings when it is the only key column. */
  public static boolean isStoredAsText(Column column) {
    return !STORED_AS_IS.contains(column.scalarType());
  }

  /** Whether the key is the unchanged value of one column, as an application's own keys are. */
  public boolean isOneColumn(TableColumns columns) {
    return names.size() == 1
        && STORED_AS_IS.contains(requireNonNull(columns.named(names.get(0))).scalarType());
  }

  /** Whether the key is one struct or binary column, which is stored as {@link KeyText}. */
  public boolean isOneComposedColumn(TableColumns columns) {
    Column first = names.size() == 1 ? columns.named(names.get(0)) : null;
    return first != null
        && (first.type() instanceof StructType || first.scalarType() == ScalarType.BYTES);
  }

  /**
   * Whether the table has no key columns. Each inserted row then gets a generated key, and never
   * replaces another row.
   */
  public boolean areGenerated() {
    return names.isEmpty();
  }

  /**
   * Whether each key starts with the number of its bucket, in the form that {@link
   * TableKeys#routed} builds.
   */
  public boolean isRouted() {
    return names.size() != 1 && !partitioning.columns().isEmpty();
  }

  /**
   * Returns the Geode key for a value of a table's only key column. {@link PartitioningColumns}
   * hashes the same object to choose a bucket.
   */
  static Object singleKeyOf(Object value) {
    return value instanceof String || STORED_AS_IS.contains(ScalarType.of(value.getClass()))
        ? value
        : KeyText.of(value);
  }

  /** Reverses {@link #keyOf}: sets the key's columns in a row, given an entry's key. */
  public void fill(@Nullable Object[] row, TableColumns columns, Object key) {
    List<?> parts = List.of(key);
    if (names.size() > 1) {
      parts =
          KeyText.split(key.toString()).stream()
              .skip(isRouted() ? 1 : 0)
              .map(KeyText::unescape)
              .toList();
      if (parts.size() != names.size()) {
        throw KeyErrors.notMadeOf(key, names);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      Column column = requireNonNull(columns.named(names.get(i)));
      Object part = parts.get(i);
      row[columns.indexOf(column.name())] =
          column.read(part instanceof String text ? KeyText.parse(column, text) : part);
    }
  }

  public Object keyOf(Function<String, Object> values) {
    if (names.size() == 1) {
      return singleKeyOf(values.apply(names.get(0)));
    }
    List<String> parts = names.stream().map(values).map(KeyText::of).toList();
    return isRouted()
        ? TableKeys.routed(partitioning.bucketOf(values), parts)
        : TableKeys.of(parts);
  }
}
