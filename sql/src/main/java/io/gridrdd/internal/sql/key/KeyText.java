package io.gridrdd.internal.sql.key;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.stored.StoredObject;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The text that represents a binary or struct column in a key. Bytes are written in hexadecimal.
 * For a struct, the texts of its fields are escaped and joined as in {@link TableKeys}, with {@code
 * \N} for a null field.
 */
public final class KeyText {
  private static final String NULL = "\\N";
  private static final Pattern PART = Pattern.compile("(?s)((?:[^\\\\|]++|\\\\.)*+)\\|");

  private KeyText() {}

  /**
   * Returns a text for the named columns of a row. Two rows get the same text if and only if SQL
   * considers their values in those columns equal.
   */
  public static String of(InternalRow row, TableColumns columns, List<String> names) {
    List<@Nullable Object> values = new ArrayList<>();
    for (String name : names) {
      int ordinal = columns.indexOf(name);
      values.add(columns.all().get(ordinal).mapping().javaValueAt(row, ordinal));
    }
    return of(StoredObject.struct(names, values));
  }

  static String of(Object value) {
    if (value instanceof StoredObject struct) {
      return struct.values().stream()
          .map(field -> field == null ? NULL : TableKeys.of(List.of(of(field))))
          .collect(Collectors.joining("|"));
    }
    // Adding zero turns -0.0 into 0.0, which SQL treats as the same key.
    return value instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : ScalarType.text(
            value instanceof Double number
                ? (Object) (number + 0.0)
                : value instanceof Float number ? (Object) (number + 0f) : value);
  }

  /** Reverses {@link #of}. Dates and times stay ISO text, which their columns can read. */
  public static Object parse(Column column, String text) {
    try {
      return column.type() instanceof StructType
          ? parseStruct(column, text)
          : column.mapping().parseKey(text);
    } catch (IllegalArgumentException isOtherText) {
      throw column.mismatch(text);
    }
  }

  /** Splits at each {@code |} that is not escaped, and leaves the escapes in the parts. */
  static List<String> split(String text) {
    return PART.matcher(text + "|").results().map(found -> found.group(1)).toList();
  }

  static String unescape(String part) {
    return part.replaceAll("(?s)\\\\(.)", "$1");
  }

  private static StoredObject parseStruct(Column column, String text) {
    List<String> parts = split(text);
    if (parts.size() != column.children().size()) {
      throw column.mismatch(text);
    }
    StoredObject struct = StoredObject.struct(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < parts.size(); i++) {
      Column field = column.children().get(i);
      struct.names().add(field.field().name());
      struct.values().add(parts.get(i).equals(NULL) ? null : parse(field, unescape(parts.get(i))));
    }
    return struct;
  }
}
