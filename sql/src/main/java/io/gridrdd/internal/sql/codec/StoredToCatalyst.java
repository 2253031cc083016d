package io.gridrdd.internal.sql.codec;

import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.KeyText;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.stored.OpaqueValue;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a whole entry, each from its key, its value or a field of its value. */
public final class StoredToCatalyst {

  private StoredToCatalyst() {}

  /** Returns an entry's value for a top-level column. */
  public static @Nullable Object columnOf(
      TableColumns columns, Column column, @Nullable Object key, @Nullable Object value) {
    return TableColumns.isKey(column)
        ? column.read(parsedKey(columns.unprunedKey(), key))
        : columns.hasWholeValue() ? column.read(value) : column.readFrom(value);
  }

  /**
   * Returns a field that a server could not read, so that the client can evaluate a condition on
   * it. The result is the Java value of what the column shows.
   *
   * @param root the entry's key or value, whichever the field belongs to
   */
  public static @Nullable Object forCondition(
      TableColumns columns, Operand.Field field, @Nullable Object root) {
    List<Column> steps = columns.stepsTo(field);
    Column first = steps.get(0);
    Object stored =
        TableColumns.isKey(first)
            ? parsedKey(first, root)
            : columns.hasWholeValue() ? root : first.storedIn(root);
    stored = first.applyTypeRule(stored);
    for (Column step : steps.subList(1, steps.size())) {
      stored =
          OpaqueValue.unwrap(stored) == null ? null : step.applyTypeRule(step.storedIn(stored));
    }
    Column last = steps.get(steps.size() - 1);
    Object value = OpaqueValue.unwrap(stored);
    return !last.isFlat() || (value == null && steps.size() > 1) ? value : last.shownAs(stored);
  }

  private static @Nullable Object parsedKey(@Nullable Column column, @Nullable Object key) {
    return column != null && key instanceof String text && KeyColumns.isStoredAsText(column)
        ? KeyText.parse(column, text)
        : key;
  }

  /** Returns the row for a value without a key. A null value gives null in every column. */
  public static InternalRow rowOf(TableColumns columns, @Nullable Object value) {
    return new GenericInternalRow(
        columns.all().stream()
            .map(
                column ->
                    columns.hasWholeValue() || value == null
                        ? column.read(value)
                        : column.readFrom(value))
            .toArray());
  }
}
