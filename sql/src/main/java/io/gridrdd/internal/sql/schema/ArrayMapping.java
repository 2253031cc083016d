package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.StoredCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** ARRAY, which shows any array or collection, and is stored as an ArrayList. */
record ArrayMapping(DataType type, VectorType vectorType, ColumnMapping item)
    implements ColumnMapping {
  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof ArrayType array ? of(array) : null;
  }

  static ArrayMapping of(ArrayType type) {
    return new ArrayMapping(type, VectorType.NESTED, ColumnMapping.of(type.elementType()));
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    if (stored instanceof StoredCollection list) {
      return readAll(column.children().get(0), list.items());
    }
    return stored.getClass().isArray()
        ? readAll(column.children().get(0), PrimitiveArrayCodec.itemsOf(stored))
        : null;
  }

  static GenericArrayData readAll(Column item, List<? extends @Nullable Object> stored) {
    return new GenericArrayData(stored.stream().map(item::read).toArray());
  }

  @Override
  public StoredCollection write(Object value) {
    ArrayData array = (ArrayData) value;
    List<@Nullable Object> items = new ArrayList<>(array.numElements());
    for (int i = 0; i < array.numElements(); i++) {
      items.add(item.javaValueAt(array, i));
    }
    return new StoredCollection(DsCode.ARRAY_LIST, null, items);
  }

  @Override
  public void writeParts(Object value, ByteSink out) {
    ArrayData array = (ArrayData) value;
    out.writeLength(array.numElements());
    for (int i = 0; i < array.numElements(); i++) {
      NestedValues.write(array, i, item, out);
    }
  }

  @Override
  public ArrayData readParts(ByteSource in) {
    @Nullable Object[] items = new Object[in.checkCount(in.readLength(), 1)];
    Arrays.setAll(items, unused -> NestedValues.read(in, item));
    return new GenericArrayData(items);
  }
}
