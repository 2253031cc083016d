package io.gridrdd.internal.sql.write;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.rdd.UserCode;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.write.RowWriter;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.ValueText;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Saves rows, under keys from their columns or from a function. Each task has its own copy. */
final class RowSaver implements RowWriter<InternalRow> {
  private static final long serialVersionUID = 1L;

  private final RowEncoder encoder;
  private final StructType schema;
  private final @Nullable Function<Row, ?> toKey;
  private transient java.util.function.@Nullable Function<InternalRow, Row> toPublicRow;

  RowSaver(RowEncoder encoder, StructType schema, @Nullable Function<Row, ?> toKey) {
    this.encoder = encoder;
    this.schema = schema;
    this.toKey = toKey;
  }

  @Override
  public @Nullable Object keyOf(InternalRow row) {
    if (toKey == null) {
      return encoder.keyOf(row);
    }
    toPublicRow = toPublicRow == null ? SparkInternals.toPublicRows(schema) : toPublicRow;
    return UserCode.call(toKey, toPublicRow.apply(row));
  }

  @Override
  public void write(InternalRow row, Object key, TaskWriter out) {
    Object value = encoder.valueOf(row);
    out.save(key, value, encoder.unsetFields());
  }

  @Override
  public String describe(InternalRow row) {
    return textOf(row, schema);
  }

  static String textOf(InternalRow row, StructType schema) {
    return IntStream.range(0, schema.size())
        .mapToObj(
            i -> schema.fields()[i].name() + "=" + textAt(row, i, schema.fields()[i].dataType()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String textAt(InternalRow row, int ordinal, DataType type) {
    try {
      return ValueText.of(ColumnMapping.of(type).javaValueAt(row, ordinal));
    } catch (GridDataException isWhatMakesItBad) {
      return String.valueOf(row.get(ordinal, type));
    }
  }
}
