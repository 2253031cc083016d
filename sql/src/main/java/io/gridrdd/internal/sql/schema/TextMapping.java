package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.VarcharType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * STRING, VARCHAR and CHAR, which show any stored value. Servers know nothing of padding or of
 * collations, so they compare only plain text.
 */
record TextMapping(DataType type, ScalarType scalarType) implements ColumnMapping {
  static @Nullable ColumnMapping find(DataType type) {
    boolean isPlain = type instanceof VarcharType && !SparkTypes.isCollated(type);
    return SparkTypes.isText(type)
        ? new TextMapping(type, isPlain ? ScalarType.TEXT : ScalarType.ANY)
        : null;
  }

  /** A string with an unpaired surrogate does not fit, as UTF-8 cannot encode it. */
  @Override
  public @Nullable Object read(Column column, Object stored) {
    String text =
        ScalarType.TEXT.convert(stored) instanceof String single
            ? single
            : JsonText.of(column, stored);
    UTF8String bytes = UTF8String.fromString(text);
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return bytes.toString().equals(text) ? bytes : null;
      }
    }
    return bytes;
  }

  @Override
  public Object write(Object value) {
    String text = value.toString();
    if (text.indexOf('\uFFFD') >= 0 && !UTF8String.fromString(text).equals(value)) {
      throw SchemaErrors.invalidText(text);
    }
    return text;
  }

  @Override
  public boolean canBeKey() {
    return !SparkTypes.isCollated(type);
  }

  @Override
  public boolean widensTo(DataType wider) {
    return type instanceof VarcharType narrow
        && (wider instanceof VarcharType wide
            ? wide.length() >= narrow.length()
            : wider.catalogString().equals("string"));
  }

  @Override
  public VectorType vectorType() {
    return VectorType.TEXT;
  }
}
