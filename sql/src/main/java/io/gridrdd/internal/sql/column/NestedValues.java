package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigInteger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Encodes an array, a map or a struct as one byte string, and decodes it again. Spark's own binary
 * row format is not used, because that format may change and Spark reads it without checking its
 * offsets.
 */
final class NestedValues {
  private NestedValues() {}

  static byte[] toBytes(SpecializedGetters row, int ordinal, DataType type) {
    ByteSink out = new ByteSink();
    if (type instanceof StructType struct) {
      InternalRow fields = row.getStruct(ordinal, struct.size());
      for (int i = 0; i < struct.size(); i++) {
        writeItem(fields, i, struct.fields()[i].dataType(), out);
      }
    } else if (type instanceof MapType map) {
      MapData entries = row.getMap(ordinal);
      writeItems(entries.keyArray(), map.keyType(), out);
      writeItems(entries.valueArray(), map.valueType(), out);
    } else {
      writeItems(row.getArray(ordinal), ((ArrayType) type).elementType(), out);
    }
    return out.toBytes();
  }

  private static void writeItems(ArrayData items, DataType type, ByteSink out) {
    out.writeLength(items.numElements());
    for (int i = 0; i < items.numElements(); i++) {
      writeItem(items, i, type, out);
    }
  }

  private static void writeItem(
      SpecializedGetters parent, int ordinal, DataType declared, ByteSink out) {
    DataType type = SparkTypes.sqlTypeOf(declared);
    VectorType held = VectorType.of(type);
    if (parent.isNullAt(ordinal)) {
      out.writeLength(-1);
    } else if (held.isBytes()) {
      out.writeSized(held.bytesAt(parent, ordinal, type));
    } else {
      out.writeSized(BigInteger.valueOf(held.longAt(parent, ordinal, type)).toByteArray());
    }
  }

  static Object read(ByteSource in, DataType type) {
    if (type instanceof StructType struct) {
      @Nullable Object[] fields = new Object[struct.size()];
      for (int i = 0; i < fields.length; i++) {
        fields[i] = readItem(in, struct.fields()[i].dataType());
      }
      return new GenericInternalRow(fields);
    }
    if (type instanceof MapType map) {
      ArrayData keys = readItems(in, map.keyType());
      ArrayData values = readItems(in, map.valueType());
      if (keys.numElements() != values.numElements()) {
        throw ByteSource.damaged("a map does not have a value for each key");
      }
      return new ArrayBasedMapData(keys, values);
    }
    return readItems(in, ((ArrayType) type).elementType());
  }

  private static ArrayData readItems(ByteSource in, DataType type) {
    @Nullable Object[] items = new Object[in.checkCount(in.readLength(), 1)];
    for (int i = 0; i < items.length; i++) {
      items[i] = readItem(in, type);
    }
    return new GenericArrayData(items);
  }

  private static @Nullable Object readItem(ByteSource in, DataType declared) {
    DataType type = SparkTypes.sqlTypeOf(declared);
    VectorType held = VectorType.of(type);
    int length = in.readLength();
    if (length == -1) {
      return null;
    }
    int start = in.skip(length);
    if (held.isBytes()) {
      return held.toCatalyst(in.array(), start, start + length, type);
    }
    if (length == 0 || length > Long.BYTES) {
      throw ByteSource.damaged("a number has " + length + " bytes");
    }
    return held.toCatalyst(new BigInteger(in.array(), start, length).longValue(), type);
  }
}
