package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a column shows a stored value, from which a server can tell that a saved row has not changed
 * it. An array or a map has the form of its items.
 *
 * @param type ANY unless the column holds scalars
 * @param isSealed whether the column's values choose their own class
 * @param fields a struct's fields, by their names in lower case
 */
public record ColumnForm(
    ScalarType type, Precision precision, boolean isSealed, Map<String, ColumnForm> fields)
    implements Serializable {
  /** The form of a value of which nothing is known but that it comes from a column. */
  public static final ColumnForm UNKNOWN =
      new ColumnForm(ScalarType.ANY, Precision.UNLIMITED, false, Map.of());

  /** The same for a part of a value that chooses its own class. */
  private static final ColumnForm UNKNOWN_SEALED =
      new ColumnForm(ScalarType.ANY, Precision.UNLIMITED, true, Map.of());

  public ColumnForm of(String field) {
    return fields.getOrDefault(field.toLowerCase(Locale.ROOT), isSealed ? UNKNOWN_SEALED : UNKNOWN);
  }

  /** Whether the column shows two scalars as the same value. */
  public boolean showsAlike(Object stored, Object written) {
    if (type != ScalarType.STRING && stored instanceof Duration exact) {
      // Spark's intervals end at microseconds.
      return written.equals(exact) || written.equals(exact.minusNanos(exact.toNanosPart() % 1000));
    }
    Object before = precision.read(type, stored);
    Object after = precision.read(type, written);
    // A written value that is finer than the column has not come from it.
    boolean isFiner =
        after != null && after.getClass() == written.getClass() && !areEqual(after, written);
    return before != null && !isFiner && areEqual(before, after);
  }

  private static boolean areEqual(Object first, @Nullable Object second) {
    if (first instanceof BigDecimal a && second instanceof BigDecimal b) {
      return a.compareTo(b) == 0;
    }
    return Objects.deepEquals(first, second);
  }
}
