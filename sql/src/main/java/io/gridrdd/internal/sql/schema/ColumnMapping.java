package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * All that GridRDD knows of one Spark type: how its values are read and written, compared by
 * servers, used in a key, and held in a column table. To add a type, implement this and list it in
 * {@link ColumnMappings}.
 */
public interface ColumnMapping extends Serializable {
  /** Returns the mapping of a type, or of the SQL type behind a user-defined one. */
  static ColumnMapping of(DataType type) {
    return ColumnMappings.of(SparkTypes.sqlTypeOf(type));
  }

  DataType type();

  /** Converts a stored value to Spark's internal one. Returns null if it does not fit. */
  @Nullable Object read(Column column, Object stored);

  /** Converts Spark's internal value to the Java value that a row stores for it. */
  default Object write(Object value) {
    return value;
  }

  default @Nullable Object javaValueOf(@Nullable Object value) {
    return value == null ? null : write(value);
  }

  default @Nullable Object javaValueAt(SpecializedGetters row, int ordinal) {
    return row.isNullAt(ordinal) ? null : write(row.get(ordinal, type()));
  }

  /** Returns the type as which servers compare values, or ANY if only Spark can compare them. */
  default ScalarType scalarType() {
    return ScalarType.ANY;
  }

  /** Returns how servers round a stored value before they compare it. */
  default Precision precision() {
    return Precision.UNLIMITED;
  }

  /** Returns whether two values are equal in SQL exactly if their Java values have one text. */
  default boolean canBeKey() {
    return scalarType() != ScalarType.ANY;
  }

  /**
   * Returns a stored value for a value's text in a key.
   *
   * @throws IllegalArgumentException if no value has that text
   */
  default Object parseKey(String text) {
    return text;
  }

  /** Returns whether every stored value reads as the same value if the column gets this type. */
  default boolean widensTo(DataType wider) {
    return false;
  }

  /** Returns how a column table holds the values. */
  VectorType vectorType();

  /** Encodes a value for a column table. Only a {@link VectorType#NESTED} type needs this. */
  default void writeParts(Object value, ByteSink out) {
    throw new UnsupportedOperationException(type() + " has no parts");
  }

  /** Reverses {@link #writeParts}. */
  default Object readParts(ByteSource in) {
    throw new UnsupportedOperationException(type() + " has no parts");
  }
}
