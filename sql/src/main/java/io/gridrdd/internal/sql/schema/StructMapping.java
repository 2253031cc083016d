package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** STRUCT, which shows an object or a map by its fields. */
record StructMapping(
    StructType type, VectorType vectorType, List<String> names, List<ColumnMapping> fields)
    implements ColumnMapping {
  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof StructType struct
        ? new StructMapping(
            struct,
            VectorType.NESTED,
            List.of(struct.fieldNames()),
            Stream.of(struct.fields()).map(field -> ColumnMapping.of(field.dataType())).toList())
        : null;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return stored instanceof PdxRecord
            || stored instanceof StoredObject
            || stored instanceof StoredMap
        ? new GenericInternalRow(
            column.children().stream().map(part -> part.readFrom(stored)).toArray())
        : null;
  }

  @Override
  public Object write(Object value) {
    List<@Nullable Object> values = new ArrayList<>(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      values.add(fields.get(i).javaValueAt((InternalRow) value, i));
    }
    return StoredObject.struct(names, values);
  }

  @Override
  public boolean canBeKey() {
    return fields.stream().allMatch(ColumnMapping::canBeKey);
  }

  @Override
  public void writeParts(Object value, ByteSink out) {
    for (int i = 0; i < fields.size(); i++) {
      NestedValues.write((InternalRow) value, i, fields.get(i), out);
    }
  }

  @Override
  public Object readParts(ByteSource in) {
    @Nullable Object[] values = new Object[fields.size()];
    Arrays.setAll(values, i -> NestedValues.read(in, fields.get(i)));
    return new GenericInternalRow(values);
  }
}
